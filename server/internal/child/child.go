// Package child runs the engine, or reads a model, in a process of its own, so
// that what crashes, hangs or eats memory costs one attempt and never the server.
//
// The child is this same binary. It reads JSON values from standard input: a
// Job, then the log to resume from, then possibly one more, which asks it to
// stop. It writes its log and its result to a pipe of their own, since a
// solver may print. When standard input closes, the parent is gone, and the
// child exits at once.
package child

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"

	"paretoscope/engine"
	"paretoscope/engine/run"
	"paretoscope/server/internal/input"
)

// command is the hidden subcommand that must call Main.
const command = "solver-process"

const (
	logDescriptor   = 3
	exitOrphaned    = 70
	exitOutOfMemory = 71
	memoryInterval  = 50 * time.Millisecond
)

// A Job is what a child is asked to do: to answer Read, or else to solve Model.
type Job struct {
	Read         *input.Request
	Model        string
	Options      run.Options
	HiGHSLibrary string
	Memory       int64 // the most resident bytes allowed, or 0
	Entries      int64 // how many entries of an earlier log follow
}

// Main is the whole life of a child.
func Main(stdin io.Reader) error {
	// A service manager signals every process of a service. It is for the
	// parent to decide what becomes of the run.
	signal.Ignore(os.Interrupt, syscall.SIGTERM)
	markAsSolver()

	in := json.NewDecoder(stdin)
	var job Job
	if err := in.Decode(&job); err != nil {
		return fmt.Errorf("reading the job: %w", err)
	}
	if job.Memory > 0 {
		go enforceMemory(job.Memory)
	}
	job.Options.HiGHSLibrary = job.HiGHSLibrary
	job.Options.MaxMemory = job.Memory / 8 * 7 // the engine stops in order before the process is ended
	job.Options.Resume = make([]run.Entry, job.Entries)
	for i := range job.Options.Resume {
		if err := in.Decode(&job.Options.Resume[i]); err != nil {
			return fmt.Errorf("reading the log: %w", err)
		}
	}

	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	go func() {
		for in.Decode(new(any)) == nil {
			stop()
		}
		os.Exit(exitOrphaned)
	}()
	log := os.NewFile(logDescriptor, "log")
	if job.Read != nil {
		return json.NewEncoder(log).Encode(job.Read.Answer(ctx))
	}
	return solve(ctx, job, log)
}

func solve(ctx context.Context, job Job, log io.Writer) error {
	lines := make(chan any, 256)
	go func() {
		defer close(lines)
		result, err := solveText(ctx, job, func(e run.Entry) { lines <- e })
		if errors.Is(err, context.Canceled) {
			result = &run.Result{Status: run.Stopped} // while the model was being read
		} else if err != nil {
			result = &run.Result{Status: run.Failed, Message: err.Error()}
		}
		result.Points, result.Pieces, result.Candidates, result.Trace = nil, nil, nil, nil // they are in the log
		lines <- map[string]*run.Result{"result": result}
	}()
	buffer := bufio.NewWriterSize(log, 64<<10)
	out := json.NewEncoder(buffer)
	for line := range lines {
		err := out.Encode(line)
		if err == nil && len(lines) == 0 {
			err = buffer.Flush()
		}
		if err != nil {
			return fmt.Errorf("writing the log: %w", err)
		}
	}
	return nil
}

func solveText(ctx context.Context, job Job, observe engine.Observer) (*run.Result, error) {
	began := time.Now()
	m, err := input.Model(ctx, job.Model, job.Options, 0)
	if err != nil {
		return nil, err
	}
	// The time limit covers the expansion of the model too.
	job.Options.TimeLimit = max(job.Options.TimeLimit-run.Duration(time.Since(began)), run.Duration(time.Millisecond))
	return engine.Solve(ctx, m, job.Options, observe)
}

// enforceMemory watches resident memory. A limit on address space would count
// the large ranges that Go and each thread reserve and never touch.
func enforceMemory(limit int64) {
	debug.SetMemoryLimit(limit / 4 * 3) // collect garbage before it counts
	for residentBytes() <= limit {
		time.Sleep(memoryInterval)
	}
	os.Exit(exitOutOfMemory)
}
