package highs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"paretoscope/engine/internal/solver"
)

// ErrUndecided says that HiGHS found no optimum, but not whether the program is unbounded or infeasible.
var ErrUndecided = errors.New("HiGHS calls the program unbounded or infeasible")

// ErrLimit says that HiGHS reached a limit on time, iterations, nodes or solutions.
var ErrLimit = errors.New("HiGHS reached a limit")

var errClosed = errors.New("the HiGHS session is closed")

// A Session is one HiGHS instance that keeps its program between solves, so that
// a linear program starts from the last basis. Like everything here, it maximises.
// Its answers are HiGHS's own: nothing is rounded, scaled or checked.
//
// One goroutine uses a session at a time. A change that HiGHS refuses, or a
// cancelled solve, ends it: changes and readings then do nothing, and Solve and
// Err return the cause.
type Session struct {
	lib           *library
	h             uintptr
	fixed         []option // the user's, which SetOption does not override
	calls         chan func()
	returns       chan struct{}
	stopped       atomic.Bool
	err           error
	columns, rows int
	buffer        []float64
}

// sessions finds the session of an instance, for callbacks.
var sessions sync.Map

// NewSession starts a session that holds p's linear relaxation, with all costs 0. Close it after use.
func NewSession(p *solver.Problem, cfg Config) (*Session, error) {
	options, err := userOptions(cfg.Options)
	if err != nil {
		return nil, err
	}
	s, err := openSession(cfg.Library, options)
	if err != nil {
		return nil, err
	}
	s.Load(p)
	return s, s.err
}

// openSession starts an empty session.
func openSession(path string, options []option) (*Session, error) {
	lib, err := load(path)
	if err != nil {
		return nil, &solver.UnavailableError{Cause: err}
	}
	s := &Session{lib: lib, fixed: options, calls: make(chan func()), returns: make(chan struct{}, 1)}
	go s.serve()
	<-s.returns
	s.ResetOptions()
	lib.setCallback(s.h, sessionCallback(), s.h)
	for _, kind := range interrupts {
		lib.startCallback(s.h, kind)
	}
	return s, s.err
}

// serve owns the instance. Whatever may take long runs on this one locked thread, which
// keeps HiGHS's thread-local scheduler, and which a caller can leave behind.
func (s *Session) serve() {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	s.h = s.lib.create()
	defer s.lib.destroy(s.h)
	sessions.Store(s.h, s)
	defer sessions.Delete(s.h)
	s.returns <- struct{}{}
	for call := range s.calls {
		call()
		s.returns <- struct{}{}
	}
}

// onThread waits for a call. HiGHS does not poll for interrupts everywhere, so
// when ctx ends the session does, and its thread is left to finish alone.
func (s *Session) onThread(ctx context.Context, call func()) error {
	if s.err != nil {
		return s.err
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	s.calls <- call
	select {
	case <-s.returns:
	case <-ctx.Done():
		s.end(ctx.Err())
	}
	return s.err
}

func (s *Session) end(cause error) {
	if s.err == nil {
		s.err = cause
		s.stopped.Store(true)
		close(s.calls)
	}
}

// Close releases the instance and its thread.
func (s *Session) Close() { s.end(errClosed) }

// Err returns what ended the session, or nil.
func (s *Session) Err() error { return s.err }

// ResetOptions returns to HiGHS's defaults, on one thread and with no gap, and the user's options.
func (s *Session) ResetOptions() {
	if s.err != nil {
		return
	}
	if err := s.lib.configure(s.h, slices.Concat(exact, noCrash, s.fixed)); err != nil {
		s.end(err)
	}
}

// SetOption sets one of HiGHS's options, unless the user has.
func (s *Session) SetOption(name, value string) {
	if s.err != nil || slices.ContainsFunc(s.fixed, func(o option) bool { return o.name == name }) {
		return
	}
	if s.lib.setOption(s.h, name, value) == callFailed {
		s.end(fmt.Errorf("HiGHS has no option %q that takes the value %q", name, value))
	}
}

// Solve runs HiGHS on the program as it now stands. ErrUndecided, ErrLimit and
// HiGHS's own failures leave the session fit for use.
func (s *Session) Solve(ctx context.Context) (solver.Status, error) {
	err := s.onThread(ctx, func() {
		s.lib.zeroAllClocks(s.h)
		s.lib.run(s.h)
	})
	if err != nil {
		return 0, err
	}
	return s.outcome()
}

// Resolve is Solve for a linear program that has a basis. The simplex method polls for
// interrupts at every step, so it can run on the caller's thread. That spares two
// switches of thread, which take longer than a small solve.
func (s *Session) Resolve(ctx context.Context) (solver.Status, error) {
	if err := cmp.Or(s.err, ctx.Err()); err != nil {
		return 0, err
	}
	keep := context.AfterFunc(ctx, func() { s.stopped.Store(true) })
	s.lib.zeroAllClocks(s.h)
	s.lib.run(s.h)
	if !keep() {
		s.end(ctx.Err())
		return 0, s.err
	}
	return s.outcome()
}

func (s *Session) outcome() (solver.Status, error) {
	switch status := modelStatus(s.lib.modelStatus(s.h)); status {
	case optimal:
		return solver.Optimal, nil
	case infeasible, objectiveBound:
		return solver.Infeasible, nil
	case unbounded:
		return solver.Unbounded, nil
	case unboundedOrInfeasible:
		return 0, ErrUndecided
	case timeLimit, iterationLimit, solutionLimit:
		return 0, fmt.Errorf("%w: %s", ErrLimit, status)
	default:
		return 0, fmt.Errorf("HiGHS ended with the status %q", status)
	}
}

// onSessionEvent runs inside HiGHS, on the thread of instance h.
func onSessionEvent(_ int32, _, _ uintptr, in *callbackInput, h uintptr) {
	in.interrupt = 0 // HiGHS never clears the flag itself
	if s, _ := sessions.Load(h); s.(*Session).stopped.Load() {
		in.interrupt = 1
	}
}
