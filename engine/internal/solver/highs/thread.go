package highs

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"unsafe"
)

// An input is one run of HiGHS, which minimises. It carries the whole program,
// because no tree or cut survives between runs anyway. Nothing in it changes once it is sent.
type input struct {
	cost, lower, upper []float64
	integrality        []int32
	rows               packedRows
	start              []float64
	options            []option
	// If set, these hear of each better solution, and now and then of the lower bound on the cost.
	found   func(x []float64)
	bounded func(cost float64)
}

// An outcome is what HiGHS made of an input.
type outcome struct {
	status modelStatus
	x      []float64
	bound  float64 // a lower bound on the cost
	err    error
}

// A thread owns one HiGHS instance. HiGHS's scheduler is thread-local, so the
// instance is made, run and destroyed on one locked thread.
type thread struct {
	inputs   chan input
	outcomes chan outcome
	stopped  atomic.Bool
	lib      *library
	running  *input // only the thread itself uses it
}

// threads finds the thread of an instance, for callbacks.
var threads sync.Map

func startThread(lib *library) *thread {
	t := &thread{lib: lib, inputs: make(chan input), outcomes: make(chan outcome, 1)}
	go func() {
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		h := lib.create()
		defer lib.destroy(h)
		threads.Store(h, t)
		defer threads.Delete(h)
		for in := range t.inputs {
			t.outcomes <- t.execute(lib, h, &in)
		}
	}()
	return t
}

// run waits for the outcome of an input. HiGHS does not poll for interrupts
// everywhere, so when ctx ends the thread is stopped and left to finish alone.
func (t *thread) run(ctx context.Context, in input) outcome {
	t.inputs <- in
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
		close(t.inputs)
	}
}

func (t *thread) execute(lib *library, h uintptr, in *input) outcome {
	if err := lib.configure(h, in.options); err != nil {
		return outcome{err: err}
	}
	rows := &in.rows
	if lib.passMip(h, int32(len(in.cost)), int32(len(rows.start)), int32(len(rows.index)), rowWise, minimize, 0,
		in.cost, in.lower, in.upper, rows.lower, rows.upper, rows.start, rows.index, rows.value, in.integrality) == callFailed {
		return outcome{err: errors.New("HiGHS refused the model; it takes no coefficient of 1e15 or more")}
	}
	if in.start != nil {
		lib.setSolution(h, in.start, nil, nil, nil)
	}
	lib.setCallback(h, lib.callback, h)
	for _, kind := range interrupts {
		lib.startCallback(h, kind)
	}
	if in.found != nil {
		lib.startCallback(h, improvingSolution)
	}
	lib.zeroAllClocks(h)
	t.running = in
	lib.run(h)
	t.running = nil
	out := outcome{status: modelStatus(lib.modelStatus(h)), x: make([]float64, len(in.cost)), bound: math.Inf(-1)}
	lib.getSolution(h, out.x, nil, nil, nil)
	if slices.Contains(in.integrality, 1) {
		lib.doubleInfo(h, "mip_dual_bound", &out.bound)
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

// mipInterrupt is the kind of callback that a mixed-integer search makes between nodes.
const mipInterrupt = 6

// callback runs inside HiGHS, on the thread of instance h.
func callback(kind int32, _, out uintptr, reply *callbackInput, h uintptr) {
	reply.interrupt = 0 // HiGHS never clears the flag itself
	entry, _ := threads.Load(h)
	t := entry.(*thread)
	switch in := t.running; {
	case kind == improvingSolution:
		if x := t.lib.callbackItem(out, "mip_solution"); x != nil && in.found != nil {
			in.found(unsafe.Slice(x, len(in.cost)))
		}
	case t.stopped.Load():
		reply.interrupt = 1
	case kind == mipInterrupt && in.bounded != nil:
		in.bounded(*t.lib.callbackItem(out, "mip_dual_bound"))
	}
}
