package mof

import (
	"bufio"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"

	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/model"
)

// Write writes m as MathOptFormat. That format has one sense for all
// objectives, so those unlike the first are negated; a key that other readers
// pass over lets Read undo it.
func Write(w io.Writer, m *model.Model) error {
	if err := m.Validate(); err != nil {
		return err
	}
	var variables []variable
	var constraints []constraint
	taken := map[string]bool{} // the format wants names, and whole constraints, to differ
	for i, c := range m.Constraints {
		for c.Name == "" || taken[c.Name] {
			c.Name += fmt.Sprintf("_%d", i+1)
		}
		taken[c.Name] = true
		f := function{Type: "ScalarAffineFunction", Terms: []term{}, Constant: "0"}
		for _, t := range c.Terms {
			f.Terms = append(f.Terms, termOf(m, t))
		}
		constraints = append(constraints, constraint{c.Name, f, setOf(c.Lower, c.Upper)})
	}
	for _, v := range m.Variables {
		variables = append(variables, variable{v.Name, v.Auxiliary})
		for _, set := range setsOf(v) {
			constraints = append(constraints, constraint{Function: function{Type: "Variable", Name: v.Name}, Set: set})
		}
	}
	goal, err := json.Marshal(objectiveOf(m))
	if err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "{\n\"version\": {\"major\": 1, \"minor\": 1},\n\"objective\": %s", goal)
	err = errors.Join(writeJSONList(out, "variables", variables), writeJSONList(out, "constraints", constraints))
	fmt.Fprint(out, "\n}\n")
	return cmp.Or(err, out.Flush())
}

// writeJSONList writes a further member of an object, with an element a line.
// Indenting every term too would double the size of a large file.
func writeJSONList[T any](w *bufio.Writer, key string, elements []T) error {
	fmt.Fprintf(w, ",\n%q: [", key)
	separator := ""
	for _, element := range elements {
		text, err := json.Marshal(element)
		if err != nil {
			return err
		}
		fmt.Fprintf(w, "%s\n  %s", separator, text)
		separator = ","
	}
	fmt.Fprint(w, "\n]")
	return nil
}

func objectiveOf(m *model.Model) objective {
	sense := m.Objectives[0].Sense
	written := objective{Sense: string(sense), Function: function{Type: "VectorAffineFunction", Terms: []term{}}}
	f := &written.Function
	for i, o := range m.Objectives {
		written.Outputs = append(written.Outputs, output{source.Objective{Name: o.Name, Sense: o.Sense}, (*priority)(o.Priority)})
		if o.Sense != sense {
			o = negated(o)
		}
		for _, t := range o.Terms {
			f.Terms = append(f.Terms, term{Output: json.Number(strconv.Itoa(i + 1)), Scalar: new(termOf(m, t))})
		}
		f.Constants = append(f.Constants, json.Number(numeral.Format(o.Constant)))
	}
	return written
}

func termOf(m *model.Model, t model.Term) term {
	return term{Coefficient: json.Number(numeral.Format(t.Coefficient)), Variable: m.Variables[t.Variable].Name}
}

func setsOf(v model.Variable) (sets []set) {
	if v.Binary() {
		return []set{{Type: "ZeroOne"}}
	}
	if v.Lower != -inf || v.Upper != inf {
		sets = append(sets, setOf(v.Lower, v.Upper))
	}
	if v.Integer {
		sets = append(sets, set{Type: "Integer"})
	}
	return sets
}

func setOf(lower, upper float64) set {
	low, high := json.RawMessage(numeral.FormatFinite(lower)), json.RawMessage(numeral.FormatFinite(upper))
	switch {
	case lower == upper:
		return set{Type: "EqualTo", Value: high}
	case lower == -inf:
		return set{Type: "LessThan", Upper: high}
	case upper == inf:
		return set{Type: "GreaterThan", Lower: low}
	}
	return set{Type: "Interval", Lower: low, Upper: high}
}
