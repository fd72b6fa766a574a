package state

import (
	"encoding/json"
	"slices"
	"strconv"
	"strings"
)

// A Point is a solution and its objective values. It keeps its variables as
// JSON until someone looks at them, since decoding them all would be most of the
// work of receiving a large front.
type Point struct {
	Objectives []float64       `json:"objectives"`
	Solution   json.RawMessage `json:"variables"`
	// Open marks a corner that is dominated, though its piece runs up to it.
	Open bool `json:"open"`
	// Candidate marks a solution that is not proven non-dominated.
	Candidate bool `json:"-"`

	decoded *[]Amount // shared by the copies of a point
	mix     *mix      // in place of Solution
}

// An Amount is the value of one variable.
type Amount struct {
	Name  string
	Value float64
}

// A mix is the solution a share of the way from one solution to another.
type mix struct {
	from, to Point
	share    float64
}

// between returns the point a share of the way from a to b.
func between(a, b Point, share float64) Point {
	switch {
	case share <= 0:
		return a
	case share >= 1:
		return b
	}
	objectives := make([]float64, len(a.Objectives))
	for k, x := range a.Objectives {
		objectives[k] = x + share*(b.Objectives[k]-x)
	}
	return Point{Objectives: objectives, mix: &mix{a, b, share}, decoded: new([]Amount)}
}

// Mixed reports whether the point lies between the corners of a piece.
func (p Point) Mixed() bool { return p.mix != nil }

// At reports whether the point has these objective values.
func (p Point) At(objectives []float64) bool { return slices.Equal(p.Objectives, objectives) }

// Amounts lists the variables that are not zero.
func (p Point) Amounts() []Amount {
	if p.decoded != nil && *p.decoded != nil {
		return *p.decoded
	}
	var amounts []Amount
	if p.mix != nil {
		amounts = p.mix.amounts()
	} else {
		amounts = decodeAmounts(p.Solution)
	}
	if p.decoded != nil {
		*p.decoded = amounts
	}
	return amounts
}

func (m mix) amounts() []Amount {
	amounts, to := []Amount{}, m.to.Variables()
	for _, a := range m.from.Amounts() {
		if x := a.Value + m.share*(to[a.Name]-a.Value); x != 0 {
			amounts = append(amounts, Amount{a.Name, x})
		}
		delete(to, a.Name)
	}
	for _, a := range m.to.Amounts() {
		if _, left := to[a.Name]; left {
			amounts = append(amounts, Amount{a.Name, m.share * a.Value})
		}
	}
	return amounts
}

// Variables returns the values that are not zero.
func (p Point) Variables() map[string]float64 {
	amounts := p.Amounts()
	values := make(map[string]float64, len(amounts))
	for _, a := range amounts {
		values[a.Name] = a.Value
	}
	return values
}

// Value returns the value of one variable.
func (p Point) Value(name string) float64 {
	if m := p.mix; m != nil {
		from := m.from.Value(name)
		return from + m.share*(m.to.Value(name)-from)
	}
	for _, a := range p.Amounts() {
		if a.Name == name {
			return a.Value
		}
	}
	return 0
}

// decodeAmounts reads an object of numbers. What it cannot read shows as zeros.
func decodeAmounts(data []byte) []Amount {
	if amounts, ok := scanAmounts(string(data)); ok {
		return amounts
	}
	var values map[string]float64
	_ = json.Unmarshal(data, &values)
	amounts := make([]Amount, 0, len(values))
	for name, x := range values {
		if x != 0 {
			amounts = append(amounts, Amount{name, x})
		}
	}
	return amounts
}

// scanAmounts reads the usual case, with no spaces and no escapes, without the
// reflection and the copies of package json. Colouring by a variable reads every point.
func scanAmounts(text string) (amounts []Amount, ok bool) {
	rest, ok := strings.CutPrefix(text, `{"`)
	if !ok || strings.Contains(text, `\`) {
		return nil, false
	}
	amounts = make([]Amount, 0, strings.Count(text, `":`))
	for more := true; more; {
		var name, number string
		name, rest, _ = strings.Cut(rest, `"`)
		number, rest, more = strings.Cut(strings.TrimPrefix(rest, ":"), `,"`)
		x, err := strconv.ParseFloat(strings.TrimSuffix(number, "}"), 64)
		if err != nil {
			return nil, false
		}
		if x != 0 {
			amounts = append(amounts, Amount{name, x})
		}
	}
	return amounts, true
}
