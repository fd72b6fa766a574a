package state

import (
	"bytes"
	"encoding/gob"
	"errors"
	"maps"
	"slices"

	"paretoscope/engine/format"
	"paretoscope/engine/run"
	"paretoscope/internal/caption"
	"paretoscope/internal/phrase"
)

// A Source is all that a model is read from.
type Source struct {
	Text string
	Data run.Files
	Set  run.Parameters
}

// A Job is a source for the worker to read.
type Job struct {
	Source
	// Sheets holds the cells of each workbook among the data, by its name. Only
	// the server has the code that opens one.
	Sheets map[string][]format.Sheet
}

// SourceOf returns what a run's model was read from.
func SourceOf(r *Run) Source { return Source{r.Model, r.Options.Data, r.Options.Set} }

// Equal reports whether two sources are the same in every part.
func (s Source) Equal(t Source) bool {
	return s.Text == t.Text && maps.Equal(s.Set, t.Set) && slices.EqualFunc(s.Data, t.Data, func(a, b run.File) bool {
		return a.Name == b.Name && a.Text == b.Text && bytes.Equal(a.Bytes, b.Bytes)
	})
}

// File returns the data file with a name.
func (s Source) File(name string) (run.File, bool) {
	if i := slices.IndexFunc(s.Data, func(f run.File) bool { return f.Name == name }); i >= 0 {
		return s.Data[i], true
	}
	return run.File{}, false
}

// A Reading is what the parser makes of a source: a model, or else a fault. It
// has neither if the page gave up on a model that takes long to expand.
type Reading struct {
	format.Reading
	Fault *format.Error
	// ConstraintOrigins and BoundsOrigins repeat what format.Reading keeps to
	// itself, so that it can come from the worker.
	ConstraintOrigins, BoundsOrigins []format.Origin
}

// Read parses a model that has no data.
func Read(text string) Reading { return Job{Source: Source{Text: text}}.Read() }

// Read parses a model. With MathProg that may take long, so the page leaves it
// to a worker.
func (j Job) Read() Reading {
	reading, err := format.Read([]byte(j.Text), format.Options{Data: j.Data, Set: j.Set, Workbook: j.sheets})
	if err != nil {
		fault := &format.Error{Message: err.Error()}
		errors.As(err, &fault)
		return Reading{Fault: fault}
	}
	r := Reading{Reading: *reading}
	for i := range r.Model.Constraints {
		r.ConstraintOrigins = append(r.ConstraintOrigins, reading.ConstraintOrigin(i))
	}
	for i := range r.Model.Variables {
		r.BoundsOrigins = append(r.BoundsOrigins, reading.BoundsOrigin(i))
	}
	return r
}

func (j Job) sheets(workbook []byte) ([]format.Sheet, error) {
	for _, f := range j.Data {
		if j.Sheets[f.Name] != nil && bytes.Equal(f.Bytes, workbook) {
			return j.Sheets[f.Name], nil
		}
	}
	return nil, errors.New("the server did not open this workbook for the page; save its sheet as CSV")
}

// ConstraintOrigin says where Model.Constraints[i] was written.
func (r Reading) ConstraintOrigin(i int) format.Origin { return originAt(r.ConstraintOrigins, i) }

// BoundsOrigin says where the bounds of Model.Variables[j] were written.
func (r Reading) BoundsOrigin(j int) format.Origin { return originAt(r.BoundsOrigins, j) }

func originAt(origins []format.Origin, i int) format.Origin {
	if i < 0 || i >= len(origins) {
		return format.Origin{}
	}
	return origins[i]
}

// Pack writes a Job or a Reading for the way to or from the worker. JSON
// has no infinity.
func Pack[T Job | Reading](value T) []byte {
	var packed bytes.Buffer
	_ = gob.NewEncoder(&packed).Encode(value) // both hold only plain data
	return packed.Bytes()
}

// Unpack reads what Pack wrote. Anything else gives the zero value.
func Unpack[T Job | Reading](packed []byte) T {
	var value, zero T
	if gob.NewDecoder(bytes.NewReader(packed)).Decode(&value) != nil {
		return zero
	}
	return value
}

// Objectives lists the model's objectives, or none if it has a fault.
func (r Reading) Objectives() []run.Objective {
	if r.Model == nil {
		return nil
	}
	return run.ObjectivesOf(r.Model)
}

// Summary describes the model in a line.
func (r Reading) Summary() string {
	kinds := map[string]int{}
	for _, v := range r.Model.Variables {
		switch {
		case v.Auxiliary:
		case v.Binary():
			kinds["binary"]++
		case v.Integer:
			kinds["integer"]++
		default:
			kinds["continuous"]++
		}
	}
	var counts []string
	for _, kind := range []string{"binary", "integer", "continuous"} {
		if kinds[kind] > 0 {
			counts = append(counts, caption.Number(float64(kinds[kind]))+" "+kind)
		}
	}
	variables := phrase.List(counts) + " variables"
	if kinds["binary"]+kinds["integer"]+kinds["continuous"] == 1 {
		variables = counts[0] + " variable"
	}
	return caption.Count(len(r.Model.Objectives), "objective") + ", " + variables + ", " +
		caption.Count(len(r.Model.Constraints), "constraint")
}
