// Package worker takes turns at the queued solves, each in a child process.
package worker

import (
	"context"
	"errors"
	"log/slog"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"

	"paretoscope/server/internal/store"
)

// Settings bound what a worker spends. For the limits, zero means none.
type Settings struct {
	Slots        int // solves at a time
	Threads      int // for each
	HiGHSLibrary string

	Memory     int64
	Points     int
	RunBytes   int64
	TotalBytes int64
}

type worker struct {
	Settings
	store  *store.Store
	log    *slog.Logger
	turns  *prometheus.CounterVec
	points prometheus.Counter
}

// Run works until ctx is done. The solves under way then go back in line.
func Run(ctx context.Context, s *store.Store, settings Settings, log *slog.Logger, metrics prometheus.Registerer) error {
	w := &worker{
		Settings: settings, store: s, log: log,
		turns: promauto.With(metrics).NewCounterVec(prometheus.CounterOpts{
			Name: "paretoscope_turns_total", Help: "Turns at solving, by how they ended.",
		}, []string{"ending"}),
		points: promauto.With(metrics).NewCounter(prometheus.CounterOpts{
			Name: "paretoscope_points_total", Help: "Points received from solver processes.",
		}),
	}
	return s.Work(ctx, settings.Slots, w.take)
}

func (w *worker) take(ctx context.Context, turn *store.Turn) {
	log := w.log.With("solve", turn.Log.Solve)
	log.Info("turn began", "entries", turn.Log.Length)
	now := time.Now()
	a := &attempt{worker: w, log: log, turn: turn, began: now, written: now, stored: turn.Summary, update: store.Update{Summary: turn.Summary}}
	// A shutdown ends the attempt, but must not look like a failure of the store.
	ending, err := a.run(context.WithoutCancel(ctx), ctx.Done())
	switch {
	case errors.Is(err, store.ErrStale), errors.Is(err, store.ErrNotFound):
		ending = "superseded"
	case err != nil:
		ending = "interrupted"
		log.Error("turn interrupted; the solve resumes when its lease ends", "error", err)
	}
	w.turns.WithLabelValues(ending).Inc()
	log.Info("turn ended", "ending", ending, "points", a.held, "seconds", time.Since(a.began).Round(time.Millisecond).Seconds())
}
