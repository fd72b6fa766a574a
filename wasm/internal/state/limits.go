package state

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"paretoscope/engine/format"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/internal/caption"
)

// A Limit is a number of a model that can be changed in place: a parameter, one
// side of a constraint, or a variable's bound.
type Limit struct {
	Key      string
	Name     string
	Relation string // "≤", "≥" or "="; "" for a parameter
	Value    string
	// Row is the index of the constraint, or None.
	Row int
	// Parameter is the parameter that gives the number, or "".
	Parameter string

	place format.Place
}

// Listed reports whether the limit is more than another name for a parameter.
func (l Limit) Listed() bool { return l.Parameter == "" || l.Relation == "" }

// editable returns a reading with a text, which for a solver's format is the
// model in the model language. It is nil if there is none.
func (r *Run) editable() *Reading {
	if r.Parsed() == nil {
		return nil
	}
	if r.Reading.Text != "" {
		return r.Reading
	}
	return r.rewritten.get(r.Reading, func() *Reading {
		if reading := Read(r.writtenOut()); reading.Model != nil {
			return &reading
		}
		return nil
	})
}

func (r *Run) writtenOut() string {
	var text strings.Builder
	text.WriteString("# " + strings.Join(strings.Fields(caption.Title(r.Model, r.Objectives)), " ") + "\n")
	_ = format.WriteLP(&text, r.Parsed()) // the model was valid when it was read
	return text.String()
}

// Limits lists the parameters, then the constraints' limits, then the bounds.
func (r *Run) Limits() []Limit {
	reading := r.editable()
	return r.limits.get(reading, func() []Limit {
		if reading == nil {
			return nil
		}
		list := limitList{parameters: reading.Parameters, seen: map[format.Place]bool{}}
		for _, p := range reading.Parameters {
			list.limits = append(list.limits, Limit{Key: "set-" + p.Name, Name: p.Name, Value: cmp.Or(r.Options.Set[p.Name], p.Value), Row: None, Parameter: p.Name})
		}
		for i, c := range reading.Model.Constraints {
			if _, forced := forcing(reading.Model, c); !forced {
				list.add(Limit{Key: "row-" + strconv.Itoa(i), Name: RowName(c, i), Row: i}, Interval{c.Lower, c.Upper}, reading.ConstraintOrigin(i))
			}
		}
		for j, v := range reading.Model.Variables {
			if !v.Auxiliary && !v.Binary() {
				list.add(Limit{Key: "bound-" + strconv.Itoa(j), Name: v.Name, Row: None}, Interval{v.Lower, v.Upper}, reading.BoundsOrigin(j))
			}
		}
		return list.limits
	})
}

type limitList struct {
	limits     []Limit
	parameters []format.Parameter
	seen       map[format.Place]bool
}

// add lists each side that stands in the text as a number. A number that several
// variables share, as in "x, y <= 5", is listed once.
func (list *limitList) add(l Limit, sides Interval, origin format.Origin) {
	side := func(relation, suffix string, value float64, place format.Place) {
		l := l
		l.Key, l.Relation, l.Value, l.place = l.Key+suffix, relation, Spell([]float64{value}), place
		if place == (format.Place{}) || math.IsInf(value, 0) {
			return
		}
		if i := slices.IndexFunc(list.parameters, func(p format.Parameter) bool { return p.Place == place }); i >= 0 {
			l.Key, l.Parameter = list.limits[i].Key, list.limits[i].Parameter
		} else if place.File != "" || list.seen[place] {
			return
		}
		list.limits, list.seen[place] = append(list.limits, l), true
	}
	if sides.Low == sides.High {
		side("=", "", sides.High, origin.Upper)
		return
	}
	side("≥", "-low", sides.Low, origin.Lower)
	side("≤", "-high", sides.High, origin.Upper)
}

// RowName is the name of the constraint with index i.
func RowName(c model.Constraint, i int) string {
	return cmp.Or(c.Name, "constraint "+strconv.Itoa(i+1))
}

// LimitKey returns the Limit.Key of a constraint's limit, if the run's own text has it.
func (r *Run) LimitKey(u Usage) (string, bool) {
	if r.Reading.Text == "" {
		return "", false // writing the model out would hold up the opening of a point
	}
	key, ok := r.limitKeys.get(r.Reading, func() map[Usage]string {
		keys := map[Usage]string{}
		for _, l := range r.Limits() {
			keys[Usage{Row: l.Row, Relation: l.Relation}] = l.Key
		}
		return keys
	})[Usage{Row: u.Row, Relation: u.Relation}]
	return key, ok
}

// LimitFor returns the limit that a remedy moves, if it can be changed in place.
func (r *Run) LimitFor(remedy run.Remedy) (Limit, bool) {
	for _, l := range r.Limits() {
		if l.Name == cmp.Or(remedy.Constraint, remedy.Variable) && (l.Row == None) == (remedy.Constraint == "") &&
			l.Relation != "" && ParseNumber(l.Value, math.NaN()) == remedy.From {
			return l, true
		}
	}
	return Limit{}, false
}
