package child

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"
	"os/exec"
	"runtime"
	"sync"
	"syscall"

	"paretoscope/engine/run"
	"paretoscope/server/internal/store"
)

// niceness lets serving, and a browser on the same machine, go before solving.
// Much more would starve a run on a machine that is busy with other work.
const niceness = 10

// ErrOutOfMemory says that a child went over Job.Memory.
var ErrOutOfMemory = errors.New("over the memory limit")

// A Crash is the death of a child before its result.
type Crash struct {
	Cause  string // such as "signal: killed"
	Output string // the start of what it printed
}

func (c *Crash) Error() string { return "the solver process died: " + c.Cause }

// A Message is a line from a child. The last one holds the result.
type Message struct {
	store.Entry
	Progress *run.Progress `json:"progress"`
	Result   *run.Result   `json:"result"`
}

// A Replay calls send for each entry of an earlier log.
type Replay func(ctx context.Context, send func(store.Entry) error) error

// A Process is a child at work.
type Process struct {
	// Messages is closed once the child has ended. Err then says why.
	Messages <-chan Message
	// Stop asks the engine to finish early, with a result.
	Stop func()

	kill context.CancelCauseFunc
	err  error
}

// Start starts a child. The caller must Kill it in the end.
func Start(job Job, replay Replay) *Process {
	ctx, kill := context.WithCancelCause(context.Background())
	messages, stop := make(chan Message, 1024), make(chan struct{})
	p := &Process{Messages: messages, Stop: sync.OnceFunc(func() { close(stop) }), kill: kill}
	go func() {
		defer close(messages)
		p.err = supervise(ctx, func(stdin io.Writer) {
			if err := writeInput(ctx, stdin, job, replay, stop); err != nil {
				kill(err)
			}
		}, func(output *json.Decoder) {
			// A line that a dying child left unfinished does not decode, and is dropped.
			for m := (Message{}); output.Decode(&m) == nil; m = (Message{}) {
				messages <- m
			}
		})
	}()
	return p
}

// Kill ends the child if it lives, drops its unread messages, and waits until it is gone.
func (p *Process) Kill() {
	p.kill(nil)
	for range p.Messages { //nolint:revive // draining is the point
	}
}

// Err says why Messages closed without a result: ErrOutOfMemory, a *Crash, or
// a failure on the parent's side.
func (p *Process) Err() error { return p.err }

// supervise runs a child, and says why it ended as if that were too soon.
func supervise(ctx context.Context, write func(stdin io.Writer), read func(output *json.Decoder)) error {
	// Linux ties a child's life to the thread that started it.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	path, err := executable()
	if err != nil {
		return err
	}
	log, childsEnd, err := os.Pipe()
	if err != nil {
		return err
	}
	defer log.Close()
	var output outputStart
	cmd := exec.CommandContext(ctx, path, command)
	cmd.Args[0], cmd.SysProcAttr = os.Args[0], attributes()
	cmd.Stdout, cmd.Stderr, cmd.ExtraFiles = &output, &output, []*os.File{childsEnd}
	stdin, err := cmd.StdinPipe()
	if err == nil {
		err = cmd.Start()
	}
	childsEnd.Close()
	if err != nil {
		return err
	}
	// The child leads its own process group, and naming that reaches all its threads.
	_ = syscall.Setpriority(syscall.PRIO_PGRP, cmd.Process.Pid, niceness) // without it, pages are only slower
	go write(stdin)
	read(json.NewDecoder(log))
	stdin.Close()  // in case it lives, and wrote nonsense
	_ = cmd.Wait() // ProcessState says more
	switch {
	case ctx.Err() != nil:
		return context.Cause(ctx)
	case cmd.ProcessState.ExitCode() == exitOutOfMemory:
		return ErrOutOfMemory
	}
	return &Crash{Cause: cmd.ProcessState.String(), Output: string(output)}
}

// writeInput writes all that a child reads. It reports only a failed replay:
// a failed write means a dead child, which supervise explains better.
func writeInput(ctx context.Context, stdin io.Writer, job Job, replay Replay, stop <-chan struct{}) error {
	buffer := bufio.NewWriterSize(stdin, 64<<10)
	out := json.NewEncoder(buffer)
	_ = out.Encode(job)
	if err := replay(ctx, func(e store.Entry) error { _ = out.Encode(e); return nil }); err != nil {
		return err
	}
	_ = buffer.Flush()
	select {
	case <-stop:
		_, _ = io.WriteString(stdin, "\"stop\"\n")
	case <-ctx.Done():
	}
	return nil
}

// An outputStart keeps the first few kilobytes written to it.
type outputStart []byte

func (o *outputStart) Write(p []byte) (int, error) {
	const most = 4 << 10
	*o = append(*o, p[:min(len(p), most-len(*o))]...)
	return len(p), nil
}
