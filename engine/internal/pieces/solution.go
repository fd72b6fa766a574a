package pieces

import (
	"errors"
	"fmt"
	"slices"

	"paretoscope/engine/internal/driver"
)

// A solution has passed the program's check. Its exported fields are its form in the log.
type solution struct {
	Columns []int32   `json:"columns"`
	Values  []float64 `json:"values"`
	z       []float64
}

// checked returns the solution x, which it rounds in place.
func (j *job) checked(x []float64) (*solution, error) {
	z, err := j.Check(x)
	if err != nil {
		return nil, fmt.Errorf("the solver's solution is wrong: %w", err)
	}
	count := 0
	for _, value := range x {
		if value != 0 {
			count++
		}
	}
	s := &solution{make([]int32, 0, count), make([]float64, 0, count), z}
	for column, value := range x {
		if value != 0 {
			s.Columns, s.Values = append(s.Columns, int32(column)), append(s.Values, value)
		}
	}
	return s, nil
}

var errMisfit = errors.New("the log does not fit this model")

// restored checks a solution from the log again.
func (j *job) restored(s *solution) (*solution, error) {
	outside := func(column int32) bool { return column < 0 || int(column) >= len(j.problem.Lower) }
	if s == nil || len(s.Columns) != len(s.Values) || slices.ContainsFunc(s.Columns, outside) {
		return nil, errMisfit
	}
	s, err := j.checked(j.dense(s))
	if err != nil {
		return nil, errMisfit
	}
	return s, nil
}

// dense returns a value for every column.
func (j *job) dense(s *solution) []float64 {
	x := make([]float64, len(j.problem.Lower))
	for i, column := range s.Columns {
		x[column] = s.Values[i]
	}
	return x
}

func (j *job) corner(s *solution, integers uint64) driver.Corner {
	return driver.Corner{Z: s.z, Integers: integers, X: func() []float64 { return j.dense(s) }}
}

// mix returns the corner that lies a share of the way from a to b.
func mix(a, b driver.Corner, share float64) driver.Corner {
	between := func(from, to []float64) []float64 {
		values := make([]float64, len(from))
		for i := range values {
			values[i] = from[i] + share*(to[i]-from[i])
		}
		return values
	}
	return driver.Corner{Z: between(a.Z, b.Z), Integers: a.Integers, X: func() []float64 { return between(a.X(), b.X()) }}
}
