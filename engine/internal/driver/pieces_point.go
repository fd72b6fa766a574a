package driver

import (
	"fmt"
	"math"

	"paretoscope/engine/run"
)

// solution returns a corner's solution, checked, and as users see it. It needs no lock.
func (l *PieceLog) solution(c Corner) (*run.Point, error) {
	x := c.X()
	z, err := l.d.Check(x)
	if err != nil {
		return nil, fmt.Errorf("the solution at a corner is wrong: %w", err)
	}
	values, count := l.d.Values(x), 0
	for j := range values {
		if l.d.Model.Variables[j].Auxiliary {
			values[j] = 0
		} else if values[j] != 0 {
			count++
		}
	}
	shown := &run.Point{Objectives: l.userValues(z), Variables: make(map[string]float64, count)}
	for j, value := range values {
		if value != 0 {
			shown.Variables[l.d.Model.Variables[j].Name] = value
		}
	}
	return shown, nil
}

// userValues returns z in the user's sense and scale, less rounding dust. Summing each
// corner's objectives in exact arithmetic would take as long as finding the corner.
func (l *PieceLog) userValues(z []float64) []float64 {
	const dust, decimals = 1e-12, 1e6
	values := make([]float64, len(z))
	for k := range z {
		scale := &l.d.Scales[k]
		values[k] = scale.User(z[k])
		if short := math.Round(values[k]*decimals) / decimals; !scale.Whole && math.Abs(short-values[k]) <= dust*max(1, math.Abs(z[k]))*scale.Unit() {
			values[k] = short
		}
		if values[k] == 0 {
			values[k] = 0 // and not -0
		}
	}
	return values
}
