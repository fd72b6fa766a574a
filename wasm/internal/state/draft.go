package state

import (
	"errors"
	"time"

	"paretoscope/engine/format"
	"paretoscope/engine/run"
	"paretoscope/internal/caption"
)

// A Draft is a model being written, with what to ask of it. Its JSON stays in
// people's browsers, so fields may be added but never renamed.
type Draft struct {
	// ID is empty for an example that has not been edited, which is not kept.
	ID      string    `json:"id"`
	Title   string    `json:"title"`
	Text    string    `json:"text"`
	Request Request   `json:"request"`
	Saved   time.Time `json:"saved"`
}

// A Reading is what the parser makes of a text: a model, or else a fault.
type Reading struct {
	format.Reading
	Fault *format.Error
}

// Read parses a model.
func Read(text string) Reading {
	reading, err := format.Read([]byte(text), format.Options{})
	if err != nil {
		fault := &format.Error{Message: err.Error()}
		errors.As(err, &fault)
		return Reading{Fault: fault}
	}
	return Reading{Reading: *reading}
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
	variables := caption.List(counts) + " variables"
	if len(r.Model.Variables) == 1 {
		variables = counts[0] + " variable"
	}
	return caption.Count(len(r.Model.Objectives), "objective") + ", " + variables + ", " +
		caption.Count(len(r.Model.Constraints), "constraint")
}
