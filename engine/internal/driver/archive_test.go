package driver

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"paretoscope/engine/internal/program"
	"paretoscope/engine/model"
)

// The proofs are drawn at random, so most are false, and the values are so few
// that many are false only by a tie-break.
func TestAPointRefutesTheProofsThatAScanFinds(t *testing.T) {
	m := &model.Model{Variables: []model.Variable{{Name: "x", Upper: 1, Integer: true}}}
	for _, name := range []string{"a", "b", "c"} {
		m.Objectives = append(m.Objectives, model.Objective{Name: name, Sense: model.Maximize, Terms: []model.Term{{Coefficient: 1}}})
	}
	d := &Driver{Program: program.Compile(m), goals: map[string]*Goal{}}
	goals := []*Goal{d.Toward(0), d.Toward(2), d.InOrder(1, 2, 0), d.Goal([]float64{1, 2, 3})}
	for round, origin := range slices.Repeat([]float64{0, -3, 1e6, -1e14}, 50) {
		random := rand.New(rand.NewPCG(1, uint64(round)))
		draw := func() []float64 {
			return []float64{origin + float64(random.IntN(5)), float64(random.IntN(5)), origin + float64(random.IntN(5))}
		}
		l := newArchive(d.Program)
		for range 100 {
			p := &proof{bounds: draw(), goal: goals[random.IntN(len(goals))]}
			if random.IntN(4) > 0 {
				p.point = &Point{Z: draw()}
				for k := range p.bounds {
					p.bounds[k] = []float64{math.Inf(-1), min(p.bounds[k], p.point.Z[k])}[random.IntN(2)]
				}
			}
			l.addProof(p)
		}
		z := draw()
		want := slices.DeleteFunc(slices.Clone(l.proofs), func(p *proof) bool { return !p.excludes(z) })
		if _, refuted := l.addPoint(&Point{Z: z}); len(refuted) != len(want) {
			t.Fatalf("round %d: %v refutes %d proofs, want %d", round, z, len(refuted), len(want))
		}
	}
}
