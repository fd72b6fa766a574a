package report

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
	"strings"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"paretoscope/engine/run"
	"paretoscope/internal/caption"
)

// Progress returns an observer that shows a run's progress, and a function that
// clears it away. The form is "json", "none", or "auto" for a bar on a terminal.
// The observer is nil if there is nothing to show.
func Progress(w io.Writer, form string) (observer func(run.Entry), finish func()) {
	if form == "json" {
		out := json.NewEncoder(w)
		show := func(s state) { _ = out.Encode(s) } // a line that cannot be written is no reason to stop
		show(state{})                               // the model has been read
		return counting(show), func() {}
	}
	if file, ok := w.(*os.File); form == "none" || !ok || !term.IsTerminal(int(file.Fd())) {
		return nil, func() {}
	}
	const steps = 1000
	bar := progressbar.NewOptions(steps,
		progressbar.OptionSetWriter(w),
		progressbar.OptionSetWidth(24),
		progressbar.OptionSetPredictTime(false),
	)
	return counting(func(s state) {
		bar.Describe(s.String())
		_ = bar.Set(min(int(s.Done*steps), steps-1))
	}), func() { _ = bar.Clear() }
}

// A state is a run's progress, and what it has found so far.
type state struct {
	run.Progress
	Points     int `json:"points"`
	Candidates int `json:"candidates"`
}

func (s state) String() string {
	parts := []string{caption.Count(s.Points, "point")}
	if s.Candidates > 0 {
		parts = append(parts, caption.Count(s.Candidates, "candidate"))
	}
	if s.Gap != nil && s.Gap.Share < 1 {
		parts = append(parts, fmt.Sprintf("within %.1f%%", math.Ceil(1000*s.Gap.Share)/10))
	}
	return strings.Join(append(parts, caption.Count(s.Stats.Solves, "solve")), ", ")
}

func counting(show func(state)) func(run.Entry) {
	var s state
	return func(e run.Entry) {
		if e.Point != nil {
			s.Points++
		}
		if e.Withdrawn != nil {
			s.Points--
		}
		if e.Candidate != nil {
			s.Candidates++
		}
		s.Candidates -= len(e.Retired)
		if e.Progress != nil {
			s.Progress = *e.Progress
			show(s)
		}
	}
}
