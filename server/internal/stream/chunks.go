package stream

import (
	"context"
	"fmt"
	"sync"

	"golang.org/x/sync/singleflight"

	"paretoscope/server/internal/store"
)

const (
	cacheBytes    = 32 << 20
	chunkOverhead = 128
)

// A chunk is the events for a stretch of a log, which ends at the entry last.
type chunk struct {
	events []byte
	last   int64
}

// A cursor is the place in a solve's log at which a chunk begins.
type cursor struct{ solve, after int64 }

// chunks keeps the latest chunks. Logs only grow, so none is ever outdated.
type chunks struct {
	store   *store.Store
	loading singleflight.Group

	mu     sync.Mutex
	cached map[cursor]chunk
	order  []cursor // oldest first
	bytes  int
}

func newChunks(s *store.Store) *chunks { return &chunks{store: s, cached: map[cursor]chunk{}} }

// next returns a chunk of the log that follows the entry after.
func (c *chunks) next(ctx context.Context, log store.Log, after int64) (chunk, error) {
	at := cursor{log.Solve, after}
	shared, err, _ := c.loading.Do(fmt.Sprint(at), func() (any, error) {
		c.mu.Lock()
		found, ok := c.cached[at]
		c.mu.Unlock()
		if ok {
			return found, nil
		}
		loaded, err := c.load(context.WithoutCancel(ctx), log, after) // others may be waiting for it
		if err == nil {
			c.keep(at, loaded)
		}
		return loaded, err
	})
	if found := shared.(chunk); err != nil || found.last <= log.Length {
		return found, err
	}
	return c.load(ctx, log, after) // this run sees less of the log than another
}

func (c *chunks) keep(at cursor, loaded chunk) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.cached[at], c.order = loaded, append(c.order, at)
	c.bytes += chunkOverhead + cap(loaded.events)
	for c.bytes > cacheBytes {
		c.bytes -= chunkOverhead + cap(c.cached[c.order[0]].events)
		delete(c.cached, c.order[0])
		c.order = c.order[1:]
	}
}

func (c *chunks) load(ctx context.Context, log store.Log, after int64) (chunk, error) {
	page, last, err := c.store.Page(ctx, log, store.Changes, after)
	if err != nil {
		return chunk{}, err
	}
	events, err := changeEvents(after, page)
	return chunk{events, last}, err
}
