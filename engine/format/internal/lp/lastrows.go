package lp

import (
	"slices"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/model"
)

// countLastRows recognises the dialect of moip_aira and of Kirlik and Sayın: the
// objective is just 0, and the last p rows, whose right-hand sides run from 1
// to p, are the real objectives. It returns p, or 0 for any other file.
func (p *reader) countLastRows() int {
	if len(p.Objectives) != 1 || !builder.IsPlaceholder(p.Objectives[0]) || len(p.Constraints) == 0 || len(p.Options.Objectives) > 0 || p.Logic.Used() {
		return 0
	}
	last := rightHandSide(p.Constraints[len(p.Constraints)-1])
	if last < model.MinObjectives || last > float64(len(p.Constraints)) {
		return 0
	}
	count := int(last)
	for i, c := range p.Constraints[len(p.Constraints)-count:] {
		if rightHandSide(c) != float64(i+1) {
			return 0
		}
	}
	return count
}

func rightHandSide(c model.Constraint) float64 {
	if c.Upper == inf {
		return c.Lower
	}
	return c.Upper
}

func (p *reader) promoteLastRows() error {
	count, sense := p.countLastRows(), p.Objectives[0].Sense
	first := len(p.Constraints) - count
	p.Dialect = "LP with the objectives as its last rows"
	p.Notef(source.Nowhere, "the objective is 0 and the last %d rows are numbered 1 to %d, so they were read as objectives to %s, not as constraints", count, count, builder.SenseVerb(sense))
	p.Objectives, p.promoted = nil, true
	for _, c := range p.Constraints[first:] {
		if err := p.AddObjective(source.Nowhere, model.Objective{Name: c.Name, Sense: sense, Terms: c.Terms}); err != nil {
			return err
		}
	}
	p.Constraints, p.RowSpans = slices.Clip(p.Constraints[:first]), p.RowSpans[:first]

	binaries := 0
	for j := range p.facts {
		if facts := &p.facts[j]; facts.declared == integerSection && !facts.bounded {
			facts.declared = binarySection
			binaries++
		}
	}
	if binaries > 0 {
		p.Notef(source.Nowhere, `in this dialect "integers" without bounds means 0/1, so %d variables were read as binary; list them under "general" to lift that`, binaries)
	}
	return nil
}
