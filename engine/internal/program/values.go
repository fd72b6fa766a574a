package program

import "slices"

// Values returns the values of the model's variables at a checked solution.
func (p *Program) Values(x []float64) []float64 { return slices.Clone(x) }

// Columns is the inverse of Values.
func (p *Program) Columns(values []float64) []float64 { return slices.Clone(values) }

// Direct reports whether each column holds its variable's value, so that Values and Columns change nothing.
func (p *Program) Direct() bool { return true }
