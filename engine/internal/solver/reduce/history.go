package reduce

import (
	"sync"
	"time"
)

const (
	// leastStep is how far one query moves the size of that core, once many have.
	leastStep = 0.07
	// memory is about how many of the latest cases make a mean.
	memory = 16
	// maxPause is the most queries in a row that go straight to the whole problem.
	maxPause = 64
)

// settledShare is the part of the queries that the first core tried should settle.
const settledShare = 0.7

// A history is what earlier queries teach about the next. It only steers.
type history struct {
	mu sync.Mutex
	// size is that of the core with which to begin.
	size  float64
	sizes int
	// width is the recent mean width of the cores solved.
	width float64
	// relaxing is the recent mean work of a relaxation, and useless the share that gave no better slice.
	relaxing    time.Duration
	useless     float64
	relaxations int
	// failures counts the latest queries that no core settled, and pause those still to be skipped for it.
	failures, pause int
}

// expect returns the size of core with which to begin, and the work of getting a better slice.
func (h *history) expect() (size float64, relaxing time.Duration) {
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.size, time.Duration(float64(h.relaxing) / max(1-h.useless, 0.2))
}

// needed notes the size of the smallest core that would have settled a query.
func (h *history) needed(size float64) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.sizes++
	step := max(leastStep, 4/float64(3+h.sizes))
	if size > h.size {
		h.size *= 1 + step*settledShare
	} else {
		h.size /= 1 + step*(1-settledShare)
	}
}

func (h *history) meanWidth() float64 {
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.width
}

func (h *history) solved(width int) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.width += (float64(width) - h.width) / memory
}

func (h *history) relaxed(work time.Duration, useful bool) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.relaxations++
	h.relaxing += (work - h.relaxing) / time.Duration(min(h.relaxations, 4))
	if h.useless -= h.useless / memory; !useful {
		h.useless += 1.0 / memory
	}
}

// ended notes whether cores settled a query. The pause doubles with each one in a row that they did not.
func (h *history) ended(settled bool) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if settled {
		h.failures /= 2
		return
	}
	h.failures = min(h.failures+1, 10)
	h.pause = min(1<<h.failures/4, maxPause)
}

// paused reports whether a query should go straight to the whole problem.
func (h *history) paused() bool {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.pause--
	return h.pause >= 0
}
