package routes

import (
	"context"
	"errors"
	"net/http"

	"paretoscope/engine/run"
	"paretoscope/server/internal/child"
	"paretoscope/server/internal/input"
)

const maxDataFiles = 100

var errSlowReading = errors.New("over the time limit for reading")

// readInput answers a request, in a child process unless it is cheap. Its fault is a refusal.
func (s *server) readInput(ctx context.Context, request input.Request, data run.Files) (reply input.Reply, err error) {
	if len(data) > maxDataFiles {
		return reply, refuse(http.StatusRequestEntityTooLarge, "A model may have at most %d data files, and this one has %d.", maxDataFiles, len(data))
	}
	// Each kind has its own slots, so that a cheap model never waits for one that is slow to expand.
	cheap, slots := request.Cheap(), s.childSlots
	if cheap {
		slots = s.ownSlots
	}
	select {
	case slots <- struct{}{}:
		defer func() { <-slots }()
	case <-ctx.Done():
		return reply, ctx.Err()
	}
	request.MaxBytes = int(s.ModelBytes)
	if cheap {
		reply = request.Answer(ctx)
	} else {
		reply, err = s.readInChild(ctx, request)
	}
	if reply.Fault != nil {
		err = &refusal{http.StatusBadRequest, *reply.Fault}
	}
	return reply, err
}

func (s *server) readInChild(ctx context.Context, request input.Request) (input.Reply, error) {
	if s.ReadTime > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, s.ReadTime, errSlowReading)
		defer cancel()
	}
	const advice = "Make it smaller, or solve it on the command line."
	reply, err := child.Read(ctx, request, s.Memory)
	switch {
	case err == nil:
		return reply, nil
	case errors.Is(err, errSlowReading):
		return reply, refuse(http.StatusRequestEntityTooLarge, "Reading this model takes longer than this server's limit of %v. %s", s.ReadTime, advice)
	case errors.Is(err, child.ErrOutOfMemory):
		return reply, refuse(http.StatusRequestEntityTooLarge, "Reading this model takes more than this server's limit of %s of memory. %s", size(s.Memory), advice)
	}
	if crash, ok := errors.AsType[*child.Crash](err); ok {
		s.log.Warn("the reading process died", "cause", crash.Cause, "output", crash.Output)
	} else if ctx.Err() == nil {
		s.log.Error("cannot start a reading process", "error", err)
	}
	return reply, refuse(http.StatusServiceUnavailable, "This server could not read the model just now. Try again, or solve it on the command line.")
}
