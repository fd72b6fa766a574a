package highs

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"sync"
	"sync/atomic"
)

// A job is one run of HiGHS. It carries the whole program, because no tree or
// cut survives between runs anyway. Nothing in it changes once it is sent.
type job struct {
	cost, lower, upper []float64
	integrality        []int32
	rows               matrix
	start              []float64
	options            []option
	// floor is a value that the goal reaches in every solution, or -Inf.
	floor  float64
	effort effort
	// gap is how far from the optimum HiGHS may stop.
	gap float64
	// watch hears of solutions, and of bounds too if the job is the whole first stage.
	watch       *watch
	provesBound bool
}

// An outcome is what HiGHS made of a job.
type outcome struct {
	status modelStatus
	x      []float64
	bound  float64 // a lower bound on the cost, if the job has a gap
	err    error
}

// A thread owns one HiGHS instance. HiGHS's scheduler is thread-local, so the
// instance is made, run and destroyed on one locked thread.
type thread struct {
	jobs     chan job
	outcomes chan outcome
	stopped  atomic.Bool
	lib      *library
	job      *job // the one that is running; only the thread itself uses it
}

// threads finds the thread of an instance, for callbacks.
var threads sync.Map

func startThread(lib *library) *thread {
	t := &thread{lib: lib, jobs: make(chan job), outcomes: make(chan outcome, 1)}
	go func() {
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		h := lib.create()
		defer lib.destroy(h)
		threads.Store(h, t)
		defer threads.Delete(h)
		for j := range t.jobs {
			t.outcomes <- t.execute(lib, h, &j)
		}
	}()
	return t
}

// run waits for the outcome of a job. HiGHS does not poll for interrupts
// everywhere, so when ctx ends the thread is stopped and left to finish alone.
func (t *thread) run(ctx context.Context, j job) outcome {
	t.jobs <- j
	select {
	case out := <-t.outcomes:
		return out
	case <-ctx.Done():
		t.stop()
		return outcome{err: ctx.Err()}
	}
}

func (t *thread) stop() {
	if !t.stopped.Swap(true) {
		close(t.jobs)
	}
}

func (t *thread) execute(lib *library, h uintptr, j *job) outcome {
	if err := lib.configure(h, j.options); err != nil {
		return outcome{err: err}
	}
	rows := &j.rows
	if lib.passMip(h, int32(len(j.cost)), int32(len(rows.start)), int32(len(rows.index)), rowWise, minimize, 0,
		j.cost, j.lower, j.upper, rows.lower, rows.upper, rows.start, rows.index, rows.value, j.integrality) == callFailed {
		return outcome{err: errors.New("HiGHS refused the model; it takes no coefficient of 1e15 or more")}
	}
	if j.start != nil {
		lib.setSolution(h, j.start, nil, nil, nil)
	}
	lib.setCallback(h, lib.callback, h)
	for _, kind := range interrupts {
		lib.startCallback(h, kind)
	}
	if j.watch != nil {
		lib.startCallback(h, improvingSolution)
	}
	lib.zeroAllClocks(h)
	t.job = j
	lib.run(h)
	t.job = nil
	out := outcome{status: modelStatus(lib.modelStatus(h)), bound: math.Inf(-1)}
	if out.status == optimal {
		out.x = make([]float64, len(j.cost))
		lib.getSolution(h, out.x, nil, nil, nil)
		if j.gap > 0 {
			lib.doubleInfo(h, "mip_dual_bound", &out.bound)
		}
	}
	return out
}

// configure leaves an instance silent, with the given options and no others.
func (l *library) configure(h uintptr, options []option) error {
	l.resetOptions(h)
	l.setOption(h, "output_flag", "false")
	for _, o := range options {
		if l.setOption(h, o.name, o.value) == callFailed {
			return fmt.Errorf("HiGHS has no option %q that takes the value %q", o.name, o.value)
		}
	}
	return nil
}
