// Package builder holds a model while it is being read. A dialect needs only a
// function that tells its files from others, and one that fills in a [Builder].
package builder

import (
	"fmt"
	"math"
	"strings"

	"paretoscope/engine/format/internal/logic"
	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/model"
)

// maxCoefficient is the limit of model.Validate, checked here to give the fault a place.
const maxCoefficient = 1e15

var inf = math.Inf(1)

// Options are those that bear on every dialect.
type Options struct {
	// Objectives names rows, variables or a table's columns as objectives.
	Objectives []source.Objective
	Decimal    numeral.DecimalMark
}

// A Builder is a model that is being read. Every dialect fills one in, and so
// keeps to the same limits. Its methods take the offset at which to place an error.
type Builder struct {
	*source.File
	model.Model
	Options Options
	// Dialect says in words what kind of file it is.
	Dialect string
	// Editable says that the text can be read again without options.
	Editable bool
	// FreeRows are the N rows of an MPS file that are objectives only if named.
	FreeRows []model.Objective
	// Index finds a variable by its name.
	Index map[string]int
	// Logic collects what is not linear as it stands. Finish makes it so.
	Logic *logic.Builder
	// RowSpans has an entry for each constraint, and BoundSpans for each variable.
	// Those that Logic makes have no place.
	RowSpans, BoundSpans []Spans

	nonzeros   int
	ungathered bool  // AddTo has changed an objective
	slots      []int // for Gather: where each variable's sum is, from 1
	sums       []numeral.Sum
}

// Spans say where a statement starts, and which of its numbers are its limits.
type Spans struct {
	At           int
	Lower, Upper source.Span
}

// Origin turns offsets into lines and columns.
func (s Spans) Origin(file *source.File) source.Origin {
	line, column := file.Position(s.At)
	return source.Origin{Place: source.Place{Line: line, Column: column}, Lower: file.PlaceOf(s.Lower), Upper: file.PlaceOf(s.Upper)}
}

// An Expression is a sum of terms and a constant.
type Expression struct {
	Terms    []model.Term
	Constant float64
}

// New returns an empty model of a file.
func New(file *source.File, options Options) *Builder {
	b := &Builder{File: file, Options: options}
	b.Reset()
	return b
}

// Reset empties the model, for another attempt at the file.
func (b *Builder) Reset() {
	*b = Builder{File: b.File, Options: b.Options, Index: map[string]int{}, Logic: logic.New(&b.Model)}
}

// padded returns spans with entries that have no place, up to a length.
func padded(spans []Spans, length int) []Spans {
	for len(spans) < length {
		spans = append(spans, Spans{At: source.Nowhere})
	}
	return spans
}

// Variable returns the index of the named variable. A new one is continuous and at least 0.
func (b *Builder) Variable(at int, name string) (int, error) {
	if j, ok := b.Index[name]; ok {
		return j, nil
	}
	switch {
	case name == "":
		return 0, b.Errorf(at, "a variable's name cannot be empty")
	case len(name) > source.MaxNameBytes:
		return 0, b.Errorf(at, "the name %s is longer than the limit of %d bytes", source.Show(name), source.MaxNameBytes)
	case len(b.Variables) == source.MaxVariables:
		return 0, b.Errorf(at, "the model has more than the limit of %d variables", source.MaxVariables)
	}
	b.Index[name] = len(b.Variables)
	b.Variables = append(b.Variables, model.Variable{Name: name, Upper: inf})
	b.BoundSpans = append(padded(b.BoundSpans, len(b.Variables)-1), Spans{At: at})
	return len(b.Variables) - 1, nil
}

// Term counts a term against the limits.
func (b *Builder) Term(at, variable int, coefficient float64) (model.Term, error) {
	if b.nonzeros++; b.nonzeros > source.MaxNonzeros {
		return model.Term{}, b.Errorf(at, "the model has more than the limit of %d nonzeros", source.MaxNonzeros)
	}
	if math.Abs(coefficient) >= maxCoefficient {
		return model.Term{}, b.Errorf(at, "the coefficient %g is too large; keep coefficients below %g, with a larger unit if need be", coefficient, maxCoefficient)
	}
	return model.Term{Variable: variable, Coefficient: coefficient}, nil
}

// Gather adds like terms and drops those that come to 0, in place.
func (b *Builder) Gather(at int, terms []model.Term) ([]model.Term, error) {
	b.slots = append(b.slots, make([]int, len(b.Variables)-len(b.slots))...)
	b.sums = b.sums[:0]
	for _, t := range terms {
		if b.slots[t.Variable] == 0 {
			terms[len(b.sums)] = t
			b.sums = append(b.sums, numeral.Sum{})
			b.slots[t.Variable] = len(b.sums)
		}
		b.sums[b.slots[t.Variable]-1].Add(t.Coefficient)
	}
	kept := terms[:0]
	for i, t := range terms[:len(b.sums)] {
		b.slots[t.Variable] = 0
		coefficient, err := b.sums[i].Value()
		if err != nil {
			return nil, b.Locate(at, err)
		}
		if coefficient != 0 {
			kept = append(kept, model.Term{Variable: t.Variable, Coefficient: coefficient})
		}
	}
	if len(kept) == 0 {
		return nil, nil
	}
	return kept, nil
}

// AddConstraint adds a row, with its like terms gathered.
func (b *Builder) AddConstraint(at int, c model.Constraint) (err error) {
	if len(b.Constraints) == source.MaxRows {
		return b.Errorf(at, "the model has more than the limit of %d rows", source.MaxRows)
	}
	c.Lower, c.Upper = numeral.AsBound(c.Lower), numeral.AsBound(c.Upper)
	if c.Lower == inf || c.Upper == -inf {
		return b.Errorf(at, "this row can never be met, since it asks for an infinite value (%g or more counts as infinite)", numeral.SolverInfinity)
	}
	c.Terms, err = b.Gather(at, c.Terms)
	b.Constraints = append(b.Constraints, c)
	b.RowSpans = append(b.RowSpans, Spans{At: at})
	return err
}

// AddObjective adds an objective. One without a name gets it from nameObjectives.
func (b *Builder) AddObjective(at int, o model.Objective) (err error) {
	if len(b.Objectives) == model.MaxObjectives {
		return b.Errorf(at, "the model has more than the limit of %d objectives", model.MaxObjectives)
	}
	if o.Name != "" && b.ObjectiveNamed(o.Name) != nil {
		return b.Errorf(at, "two objectives are named %s; rename one", source.Show(o.Name))
	}
	if math.Abs(o.Constant) >= numeral.SolverInfinity {
		return b.Errorf(at, "the constant of an objective must be below %g", numeral.SolverInfinity)
	}
	o.Terms, err = b.Gather(at, o.Terms)
	b.Objectives = append(b.Objectives, o)
	return err
}

// ObjectiveNamed returns the objective of that name, or nil.
func (b *Builder) ObjectiveNamed(name string) *model.Objective {
	for i := range b.Objectives {
		if b.Objectives[i].Name == name {
			return &b.Objectives[i]
		}
	}
	return nil
}

// nameObjectives numbers the objectives that have no name.
func (b *Builder) nameObjectives() {
	for i := range b.Objectives {
		for n := i + 1; b.Objectives[i].Name == ""; n++ {
			if name := fmt.Sprintf("obj%d", n); b.ObjectiveNamed(name) == nil {
				b.Objectives[i].Name = name
			}
		}
	}
}

// Finish adds the objectives that the options name, makes the logic linear, and checks the whole model.
// If it has too few objectives, the error asks for more.
func (b *Builder) Finish() (err error) {
	for i := 0; b.ungathered && i < len(b.Objectives); i++ {
		if b.Objectives[i].Terms, err = b.Gather(source.Nowhere, b.Objectives[i].Terms); err != nil {
			return err
		}
	}
	if err := b.addNamedObjectives(); err != nil {
		return err
	}
	if err := b.Logic.Apply(); err != nil {
		return b.Errorf(err.At, "%s", err.Message)
	}
	b.RowSpans, b.BoundSpans = padded(b.RowSpans, len(b.Constraints)), padded(b.BoundSpans, len(b.Variables))
	if err := b.Validate(); err != nil {
		return source.Errorf("%v", err)
	}
	return nil
}

// QuadraticTerms is what several dialects can say, and a model cannot.
const QuadraticTerms = "quadratic terms"

// Refuse names a feature that lies outside linear integer programs.
func (b *Builder) Refuse(at int, features string) *source.Error {
	return b.Errorf(at, "%s are not supported; only linear rows and objectives over binary, integer and continuous variables are", features)
}

// Number reads a number in a model. There a point is a decimal point
// unless the options say otherwise, and only a comma leaves room for doubt.
func (b *Builder) Number(text string) (float64, *source.Error) {
	mark := b.Options.Decimal
	if mark != numeral.DecimalComma && numeral.IsPlain(text) {
		return numeral.Parse(text)
	}
	f, ok := numeral.ParseWritten(text)
	if !ok {
		return 0, source.Errorf("expected a number, found %s", source.Show(text))
	}
	if mark == "" && !strings.Contains(text, ",") {
		mark = numeral.DecimalPoint
	}
	x, err := f.Value(mark)
	if err != nil && err.Question != nil {
		err.Message += "; write it without the comma"
	}
	return x, err
}
