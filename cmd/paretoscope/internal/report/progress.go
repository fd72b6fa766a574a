package report

import (
	"fmt"
	"io"
	"os"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"paretoscope/engine/run"
	"paretoscope/internal/caption"
)

// Progress returns an observer that keeps a progress line on a terminal, and a
// function that takes the line away. Elsewhere the observer is nil.
func Progress(w io.Writer) (observer func(run.Entry), finish func()) {
	if file, ok := w.(*os.File); !ok || !term.IsTerminal(int(file.Fd())) {
		return nil, func() {}
	}
	const steps = 1000
	bar := progressbar.NewOptions(steps,
		progressbar.OptionSetWriter(w),
		progressbar.OptionSetWidth(24),
		progressbar.OptionSetPredictTime(false),
	)
	points := 0
	observer = func(e run.Entry) {
		if e.Point != nil {
			points++
		}
		if e.Withdrawn != nil {
			points--
		}
		if p := e.Progress; p != nil {
			bar.Describe(fmt.Sprintf("%s, %s", caption.Count(points, "point"), caption.Count(p.Stats.Solves, "solve")))
			_ = bar.Set(min(int(p.Done*steps), steps-1)) // a line that cannot be drawn is no reason to stop
		}
	}
	return observer, func() { _ = bar.Clear() }
}
