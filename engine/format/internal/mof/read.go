// Package mof reads and writes MathOptFormat.
package mof

import (
	"cmp"
	"encoding/json"
	"math"
	"strings"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/model"
)

var inf = math.Inf(1)

// The parts of MathOptFormat, version 1, that a linear model can use.
type (
	variable struct {
		Name      string `json:"name"`
		Auxiliary bool   `json:"paretoscope_auxiliary,omitempty"` // our addition
	}
	output struct {
		source.Objective
		Priority *priority `json:"priority,omitempty"`
	}
	priority struct {
		Level    int     `json:"level"`
		Weight   float64 `json:"weight"`
		Absolute float64 `json:"absolute"`
		Relative float64 `json:"relative"`
	}
	objective struct {
		Sense    string   `json:"sense"`
		Function function `json:"function"`
		// Outputs is our addition, since the format has no names for
		// objectives and one sense for all. An output whose sense differs from
		// that one is written negated, so other readers get the same trade-off.
		Outputs []output `json:"paretoscope_outputs"`
	}
	constraint struct {
		Name     string   `json:"name,omitempty"`
		Function function `json:"function"`
		Set      set      `json:"set"`
	}
	function struct {
		Type      string        `json:"type"`
		Name      string        `json:"name,omitempty"`
		Variables []string      `json:"variables,omitempty"`
		Terms     []term        `json:"terms,omitzero"`
		Constant  json.Number   `json:"constant,omitempty"`
		Constants []json.Number `json:"constants,omitempty"`
	}
	term struct {
		Coefficient json.Number `json:"coefficient,omitempty"`
		Variable    string      `json:"variable,omitempty"`
		Output      json.Number `json:"output_index,omitempty"`
		Scalar      *term       `json:"scalar_term,omitempty"`
	}
	set struct {
		Type  string          `json:"type"`
		Lower json.RawMessage `json:"lower,omitempty"` // an array in sets that we refuse by name
		Upper json.RawMessage `json:"upper,omitempty"`
		Value json.RawMessage `json:"value,omitempty"`
	}
)

// What MathOptFormat can say, and this reader does not take.
const (
	orderedSets    = "SOS constraints (special ordered sets)"
	indicators     = "indicator constraints"
	semiContinuous = "semi-continuous and semi-integer variables"
)

var refusals = map[string]string{
	"ScalarQuadraticFunction": builder.QuadraticTerms, "VectorQuadraticFunction": builder.QuadraticTerms,
	"ScalarNonlinearFunction": "nonlinear functions", "VectorNonlinearFunction": "nonlinear functions",
	"SOS1": orderedSets, "SOS2": orderedSets,
	"Indicator": indicators, "IndicatorSet": indicators,
	"Semicontinuous": semiContinuous, "Semiinteger": semiContinuous,
}

// Detect reports whether text is JSON. It also accepts a leading // comment, so that JSON's reader can refuse it.
func Detect(text string) bool {
	text = strings.TrimLeftFunc(text, source.IsBlank)
	if strings.HasPrefix(text, "//") {
		_, text, _ = strings.Cut(text, "\n")
	}
	return strings.HasPrefix(text, "{")
}

type reader struct{ *builder.Builder }

// Read reads a MathOptFormat document.
func Read(b *builder.Builder) error {
	b.Dialect = "MathOptFormat"
	r := reader{b}
	document, err := r.jsonDocument()
	if err != nil {
		return err
	}
	parts := map[string]jsonValue{}
	if err := document.each(func(key string, member jsonValue) error {
		if _, repeated := parts[key]; repeated {
			return b.Errorf(member.at, "the key %s appears twice", source.Show(key))
		}
		parts[key] = member
		return nil
	}); err != nil {
		return err
	}
	for _, part := range []struct {
		key  string
		list bool
		read func(jsonValue) error
	}{{"variables", true, r.declare}, {"objective", false, r.objective}, {"constraints", true, r.constraint}} {
		value, ok := parts[part.key]
		switch {
		case !ok:
			return b.Errorf(document.at, "this JSON has no %q, so it is not a MathOptFormat model", part.key)
		case !part.list:
			err = part.read(value)
		case value.text[0] != '[':
			return b.Errorf(value.at, "%q must be an array", part.key)
		default:
			err = value.each(func(_ string, element jsonValue) error { return part.read(element) })
		}
		if err != nil {
			return err
		}
	}
	b.NoteRepeatedRows()
	return nil
}

func (r reader) declare(value jsonValue) error {
	var v variable
	if err := r.unmarshal(value, &v); err != nil {
		return err
	}
	if _, taken := r.Index[v.Name]; taken {
		return r.Errorf(value.at, "two variables are named %s; rename one", source.Show(v.Name))
	}
	j, err := r.Variable(value.at, v.Name)
	if err == nil {
		r.Variables[j].Lower = -inf // free, unlike in LP and MPS
		r.Variables[j].Auxiliary = v.Auxiliary
	}
	return err
}

func (r reader) objective(value jsonValue) error {
	var written objective
	if err := r.unmarshal(value, &written); err != nil {
		return err
	}
	sense := model.Sense(written.Sense)
	if sense == "feasibility" {
		return nil
	}
	if sense != model.Maximize && sense != model.Minimize {
		return r.Errorf(value.at, `the objective's sense is %s; use "min" or "max"`, source.Show(written.Sense))
	}
	outputs, err := r.function(value.at, written.Function)
	if err != nil {
		return err
	}
	if written.Outputs != nil && len(written.Outputs) != len(outputs) {
		return r.Errorf(value.at, `the objective has %d outputs, and "paretoscope_outputs" names %d`, len(outputs), len(written.Outputs))
	}
	for i, e := range outputs {
		o := model.Objective{Sense: sense, Terms: e.Terms, Constant: e.Constant}
		if written.Outputs != nil {
			if o.Name = written.Outputs[i].Name; written.Outputs[i].Sense != sense {
				o = negated(o)
			}
			if o.Sense != written.Outputs[i].Sense {
				return r.Errorf(value.at, `the sense of %s is %s; use "min" or "max"`, source.Show(o.Name), source.Show(string(written.Outputs[i].Sense)))
			}
			if p := written.Outputs[i].Priority; p != nil {
				o.Priority, err = r.Priority(value.at, float64(p.Level), p.Weight, p.Absolute, p.Relative)
			}
		}
		if err := cmp.Or(err, r.AddObjective(value.at, o)); err != nil {
			return err
		}
	}
	return nil
}

// negated returns the same objective with the opposite sense and signs.
func negated(o model.Objective) model.Objective {
	terms := make([]model.Term, len(o.Terms))
	for i, t := range o.Terms {
		terms[i] = model.Term{Variable: t.Variable, Coefficient: numeral.Negate(t.Coefficient)}
	}
	return model.Objective{Name: o.Name, Sense: builder.Opposite(o.Sense), Terms: terms, Constant: numeral.Negate(o.Constant)}
}

// function returns an expression for each output of f.
func (r reader) function(at int, f function) ([]builder.Expression, error) {
	switch f.Type {
	case "Variable":
		return r.plainVariables(at, []string{f.Name})
	case "VectorOfVariables":
		return r.plainVariables(at, f.Variables)
	case "ScalarAffineFunction":
		f.Constants = []json.Number{f.Constant}
	case "VectorAffineFunction":
	default:
		return nil, r.unsupported(at, "function", f.Type)
	}
	if f.Terms == nil || f.Constants == nil {
		return nil, r.Errorf(at, `a %s needs its "terms" and its constants`, f.Type)
	}
	outputs := make([]builder.Expression, len(f.Constants))
	for i, constant := range f.Constants {
		var err error
		if outputs[i].Constant, err = r.number(at, "constant", string(constant)); err != nil {
			return nil, err
		}
	}
	for _, written := range f.Terms {
		output := 1.0
		if f.Type == "VectorAffineFunction" {
			output, _ = written.Output.Float64()
			if written.Scalar == nil || output < 1 || output > float64(len(outputs)) || output != math.Trunc(output) {
				return nil, r.Errorf(at, `each term here needs a "scalar_term", and an "output_index" from 1 to %d`, len(outputs))
			}
			written = *written.Scalar
		}
		t, err := r.scalarTerm(at, written)
		if err != nil {
			return nil, err
		}
		e := &outputs[int(output)-1]
		e.Terms = append(e.Terms, t)
	}
	return outputs, nil
}

func (r reader) plainVariables(at int, names []string) (outputs []builder.Expression, err error) {
	for _, name := range names {
		t, err := r.scalarTerm(at, term{Coefficient: "1", Variable: name})
		if err != nil {
			return nil, err
		}
		outputs = append(outputs, builder.Expression{Terms: []model.Term{t}})
	}
	return outputs, nil
}

func (r reader) scalarTerm(at int, written term) (model.Term, error) {
	j, ok := r.Index[written.Variable]
	if !ok {
		return model.Term{}, r.Errorf(at, `this uses the variable %s, which is not among the "variables"`, source.Show(written.Variable))
	}
	x, err := r.number(at, "coefficient", string(written.Coefficient))
	if err != nil {
		return model.Term{}, err
	}
	return r.Term(at, j, x)
}

func (r reader) number(at int, key, text string) (float64, error) {
	if text == "" || text == "null" {
		return 0, r.Errorf(at, "a %q here is missing or null, and must be a number", key)
	}
	x, err := numeral.Parse(strings.Trim(text, `"`))
	if err != nil {
		return 0, r.Locate(at, err)
	}
	return x, nil
}

func (r reader) unsupported(at int, part, kind string) error {
	if kind == "" {
		return r.Errorf(at, `this has no %q with a "type"`, part)
	}
	if what := refusals[kind]; what == orderedSets || what == indicators || what == semiContinuous {
		return r.Errorf(at, "%s are not supported in MathOptFormat; write the model as LP or MPS, where they are", what)
	}
	return r.Refuse(at, cmp.Or(refusals[kind], part+"s of type "+source.Show(kind)))
}

func (r reader) constraint(value jsonValue) error {
	var c constraint
	if err := r.unmarshal(value, &c); err != nil {
		return err
	}
	outputs, err := r.function(value.at, c.Function)
	if err != nil {
		return err
	}
	lower, upper, err := r.interval(value.at, c.Set)
	if err != nil {
		return err
	}
	integer := c.Set.Type == "Integer" || c.Set.Type == "ZeroOne"
	for _, e := range outputs {
		switch {
		case !strings.Contains(c.Function.Type, "Affine"):
			v := &r.Variables[e.Terms[0].Variable]
			v.Lower, v.Upper, v.Integer = max(v.Lower, lower), min(v.Upper, upper), v.Integer || integer
		case integer:
			err = r.Errorf(value.at, "only a single variable can be in the set %s", c.Set.Type)
		default:
			err = r.addRow(value.at, model.Constraint{Name: c.Name, Terms: e.Terms, Lower: lower, Upper: upper}, e.Constant)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// addRow adds a row whose function has a constant.
func (r reader) addRow(at int, c model.Constraint, constant float64) error {
	for _, side := range []*float64{&c.Lower, &c.Upper} {
		var err *source.Error
		if *side, err = numeral.Plus(*side, -constant); err != nil {
			return r.Locate(at, err)
		}
	}
	return r.AddConstraint(at, c)
}

// interval returns the bounds that a set puts on each output of a function.
func (r reader) interval(at int, set set) (lower, upper float64, err error) {
	side := func(key string, text json.RawMessage) float64 {
		x, fault := r.number(at, key, string(text))
		err = cmp.Or(err, fault)
		return numeral.AsBound(x)
	}
	lower, upper = -inf, inf
	switch set.Type {
	case "LessThan":
		upper = side("upper", set.Upper)
	case "GreaterThan":
		lower = side("lower", set.Lower)
	case "Interval":
		lower, upper = side("lower", set.Lower), side("upper", set.Upper)
	case "EqualTo", "Parameter":
		lower = side("value", set.Value)
		upper = lower
	case "ZeroOne":
		lower, upper = 0, 1
	case "Zeros":
		lower, upper = 0, 0
	case "Nonnegatives":
		lower = 0
	case "Nonpositives":
		upper = 0
	case "Integer", "Reals":
	default:
		err = r.unsupported(at, "set", set.Type)
	}
	return lower, upper, err
}
