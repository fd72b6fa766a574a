//go:build js && wasm

package app

import (
	"slices"

	"paretoscope/engine/run"
	"paretoscope/server/api"
	"paretoscope/wasm/internal/state"
)

// compare starts the methods one after another, so that one person's
// comparison takes one place in the server's queue.
func (p *page) compare(cardinality int) {
	p.comparing = cardinality
	switch {
	case len(p.Comparison) > 0 && p.Comparison[0].Status == run.Complete:
		p.View.Compared = p.View.Compared[:1:1]
	case p.Run.Status == run.Complete && !p.Run.Zoomed() && len(p.Run.Front.Pieces()) == 0:
		p.View.Compared = []string{p.Run.ID}
	default:
		p.View.Compared = nil
	}
	p.followComparison()
	p.advanceComparison()
}

// followComparison follows the runs that the view names, and no others.
func (p *page) followComparison() {
	before := p.Comparison
	p.Comparison = nil
	for i, id := range p.View.Compared {
		if i < len(before) && before[i].ID == id {
			p.Comparison = append(p.Comparison, before[i])
			continue
		}
		r := &state.Run{Run: api.Run{ID: id}}
		p.Comparison = append(p.Comparison, r)
		p.follow(r, func() {
			if !p.Ready() || !state.SourceOf(r).Equal(state.SourceOf(p.Run)) { // a link can name any run
				p.unfollow(r)
				*r = state.Run{Run: api.Run{ID: id}, Missing: true}
			}
		})
	}
	for _, r := range before {
		if !slices.Contains(p.Comparison, r) {
			p.unfollow(r)
		}
	}
}

// advanceComparison measures the runs that are over, and starts the next.
func (p *page) advanceComparison() {
	for _, r := range p.Comparison {
		if whole := p.Comparison[0]; r.Settled() && (whole.Settled() || whole.Missing) && r.Measures == nil {
			r.Measures = &state.Measures{} // asked for
			p.survey(r, whole, func(m *state.Measures) { r.Measures = m })
		}
	}
	if p.comparing == 0 || slices.ContainsFunc(p.Comparison, func(r *state.Run) bool { return !r.Settled() }) {
		return
	}
	options, more := state.NextCompared(p.Comparison, p.comparing)
	if !more {
		p.comparing = 0
		return
	}
	options.Primary = p.Run.Options.Primary
	p.startCompared(options)
}

// findMissed finds the whole front, to show what weighted sums miss of it.
func (p *page) findMissed() {
	p.comparing, p.View.Compared = 0, nil
	p.followComparison()
	p.startCompared(run.Options{})
}

// startCompared starts a run of the same model, as the comparison's next.
func (p *page) startCompared(options run.Options) {
	from, place := p.Run, len(p.Comparison)
	options.Data, options.Set, options.Literal = from.Options.Data, from.Options.Set, from.Options.Literal
	p.start(api.NewRun{Model: from.Model, Options: options}, from.Objectives, func(id string) {
		if p.Run == from && len(p.Comparison) == place {
			p.View.Compared = append(slices.Clone(p.View.Compared), id)
			p.followComparison()
			p.viewChanged()
		} else {
			p.advanceComparison() // it was started afresh meanwhile
		}
	})
}
