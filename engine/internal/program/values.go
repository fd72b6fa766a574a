package program

import (
	"math"
	"slices"

	"paretoscope/engine/model"
)

// Values returns the values of the model's variables at a checked solution.
func (p *Program) Values(x []float64) []float64 {
	values := slices.Clone(x)
	for j, u := range p.units {
		value := model.Exact(x[j])
		values[j] = toFloat(value.Mul(value, u.size))
	}
	for j, definition := range p.defined {
		values[j] = toFloat(definition.at(x).value)
	}
	return values
}

// Columns is the inverse of Values. A value between two multiples of its
// column's unit is rounded the way that keeps a solution feasible.
func (p *Program) Columns(values []float64) []float64 {
	const slight = 1e-4
	x := slices.Clone(values)
	for j, u := range p.units {
		way := float64(u.way)
		x[j] = way*math.Ceil(way*values[j]/toFloat(u.size)-slight) + 0 // never -0
	}
	for j := range p.defined {
		x[j] = 0
	}
	return x
}

// Direct reports whether each column holds its variable's value, so that Values and Columns change nothing.
func (p *Program) Direct() bool { return len(p.defined)+len(p.units) == 0 }

// RowValue converts a value of a row of the problem to the units of the model's constraint.
// It needs a program that is Unreduced.
func (p *Program) RowValue(i int, value float64) float64 {
	exact := model.Exact(value)
	return toFloat(exact.Mul(exact, p.rowUnits[i]))
}
