package program

import (
	"testing"

	"paretoscope/engine/model"
)

func BenchmarkCompile(b *testing.B) {
	m := &model.Model{Variables: make([]model.Variable, 100)}
	sum := func(seed int) (terms []model.Term) {
		for j := range m.Variables {
			m.Variables[j] = model.Variable{Upper: 1, Integer: true}
			terms = append(terms, model.Term{Variable: j, Coefficient: float64(1 + (j*37+seed*11)%100)})
		}
		return terms
	}
	for i := range 20 {
		m.Constraints = append(m.Constraints, model.Constraint{Terms: sum(i), Upper: 2500})
	}
	m.Objectives = []model.Objective{{Sense: model.Maximize, Terms: sum(20)}, {Sense: model.Maximize, Terms: sum(21)}}
	b.ReportAllocs()
	for b.Loop() {
		Compile(m)
	}
}
