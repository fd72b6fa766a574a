package pieces

import (
	"context"
	"sync"
)

// A queue holds the tasks of a search, which make more tasks. Its mutex also
// guards the search's own state.
type queue[T any] struct {
	sync.Mutex
	tasks []T
	busy  int
	wake  sync.Cond
}

// serve does tasks until none is left or under way. Choose is called with the lock
// held, and may drop tasks. It returns the index of the next, or -1 if none is left.
func (q *queue[T]) serve(ctx context.Context, choose func() int, do func(T) error) error {
	q.Lock()
	defer q.Unlock()
	if q.wake.L == nil {
		q.wake.L = &q.Mutex
	}
	defer q.wake.Broadcast()
	for {
		if err := ctx.Err(); err != nil {
			return err
		}
		i := choose()
		if i < 0 {
			if q.busy == 0 {
				return nil
			}
			q.wake.Wait()
			continue
		}
		task := q.tasks[i]
		q.tasks = append(q.tasks[:i], q.tasks[i+1:]...)
		q.busy++
		q.Unlock()
		err := do(task)
		q.Lock()
		if q.busy--; err != nil {
			return err
		}
		q.wake.Broadcast()
	}
}
