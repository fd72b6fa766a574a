//go:build js && wasm

package app

import (
	"strconv"
	"time"

	"paretoscope/engine/run"
	"paretoscope/server/api"
	"paretoscope/wasm/internal/state"
)

// fetchSteps fetches the run's steps once the replay needs them.
func (p *page) fetchSteps() {
	r := p.Run
	if p.View.Tab != state.TabReplay || !p.Ready() || !r.Settled() || r.Steps != nil || p.fetching == r {
		return
	}
	p.fetching = r
	const failure = "Cannot fetch the steps: "
	p.fetchTrace(r.ID, 0, []run.Step{}, func(steps []run.Step, err *refusal) {
		switch {
		case p.fetching != r:
		case err != nil:
			p.complain(failure + err.Message)
			p.after(&p.playback, retryDelay, func() { p.fetching = nil })
		default:
			r.Steps, p.fetching = steps, nil
			p.retract(failure)
		}
	})
}

// fetchTrace adds a run's steps to those that it is given, page by page.
func (p *page) fetchTrace(id string, from int, steps []run.Step, done func([]run.Step, *refusal)) {
	get(p, runRoute(id)+"/trace?from="+strconv.Itoa(from), func(page api.Trace, err *refusal) {
		if steps = append(steps, page.Steps...); page.Next > 0 {
			p.fetchTrace(id, page.Next, steps, done)
		} else {
			done(steps, err)
		}
	})
}

func (p *page) lastStep() int { return max(len(p.Run.Steps)-1, 0) }

func (p *page) goToStep(n int) { p.View.Step, p.Playing = max(0, min(n, p.lastStep())), false }

func (p *page) stepBy(n int) { p.goToStep(min(p.View.Step, p.lastStep()) + n) }

func (p *page) togglePlaying() {
	if p.Playing = !p.Playing; p.Playing {
		if p.View.Step >= p.lastStep() {
			p.View.Step = 0
		}
		p.playOn()
	}
}

// playOn leaves time to read each step of a short run, and gets through a long
// one in about a minute if the browser can draw that fast.
func (p *page) playOn() {
	pace := max(40*time.Millisecond, min(time.Minute/time.Duration(p.lastStep()+1), 1500*time.Millisecond))
	p.after(&p.playback, pace, func() {
		if !p.Playing {
			return
		}
		p.stepBy(1)
		if p.Playing = p.View.Step < p.lastStep(); p.Playing {
			p.playOn()
		}
		p.viewChanged()
	})
}

func (p *page) replayKey(key string) bool {
	switch {
	case key == " ":
		p.togglePlaying()
	case strides[key] != 0:
		p.stepBy(strides[key])
	default:
		return false
	}
	return true
}
