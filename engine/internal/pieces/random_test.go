package pieces_test

import (
	"fmt"
	"math"
	"math/rand/v2"

	"paretoscope/engine/model"
)

// A drawing says what kind of small model to draw.
type drawing struct {
	name                             string
	objectives, continuous, integers int
	// upper bounds the integer variables. If it is infinite, a row holds their sum to 3.
	upper float64
	// Coefficients run from -size to size, so a small size makes ties and degenerate corners.
	size int
	// unit multiplies the objectives.
	unit float64
	// bigM, if set, lets each continuous variable rise only with an integer one.
	bigM float64
}

func (d drawing) model(seed uint64) *model.Model {
	random := rand.New(rand.NewPCG(seed, uint64(len(d.name))))
	between := func(low, high int) float64 { return float64(low + random.IntN(high-low+1)) }
	m := &model.Model{}
	var sum []model.Term
	var inside []float64
	for j := range d.continuous + d.integers {
		v := model.Variable{Name: fmt.Sprint("x", j), Upper: between(1, 4)}
		if inside = append(inside, between(0, 1)); j >= d.continuous {
			v.Upper, v.Integer, sum = d.upper, true, append(sum, model.Term{Variable: j, Coefficient: 1})
		}
		m.Variables = append(m.Variables, v)
	}
	terms := func(unit, integerFactor float64) (terms []model.Term, at float64) {
		for j, v := range m.Variables {
			value := between(-d.size, d.size)
			if v.Integer {
				value *= integerFactor
			}
			if value != 0 {
				terms, at = append(terms, model.Term{Variable: j, Coefficient: value * unit}), at+value*inside[j]
			}
		}
		return terms, at
	}
	for range 1 + random.IntN(3) {
		row, at := terms(1, 1)
		m.Constraints = append(m.Constraints, model.Constraint{Terms: row, Lower: math.Inf(-1), Upper: at + between(0, d.size)})
	}
	if math.IsInf(d.upper, 1) {
		m.Constraints = append(m.Constraints, model.Constraint{Terms: sum, Lower: math.Inf(-1), Upper: 3})
	}
	for j := 0; j < d.continuous && d.bigM > 0; j++ {
		link := []model.Term{{Variable: j, Coefficient: 1}, {Variable: d.continuous + j, Coefficient: -d.bigM}}
		m.Constraints = append(m.Constraints, model.Constraint{Terms: link, Lower: math.Inf(-1), Upper: inside[j]})
	}
	for k := range d.objectives {
		o := model.Objective{Name: fmt.Sprint("f", k), Sense: model.Maximize, Constant: between(-5, 5)}
		o.Terms, _ = terms(d.unit, between(1, 2))
		if k == 1 { // objectives that agree have a dull front
			o.Terms = opposed(o.Terms, m.Objectives[0].Terms, m.Objectives[0].Sense.Sign())
		} else if random.IntN(2) == 0 {
			o.Sense = model.Minimize
		}
		m.Objectives = append(m.Objectives, o)
	}
	return m
}

// opposed gives each term the sign that works against its variable's term in others.
func opposed(terms, others []model.Term, sign float64) []model.Term {
	for i, t := range terms {
		for _, other := range others {
			if other.Variable == t.Variable {
				terms[i].Coefficient = math.Copysign(t.Coefficient, -sign*other.Coefficient)
			}
		}
	}
	return terms
}
