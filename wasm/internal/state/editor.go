package state

import (
	"slices"

	"paretoscope/engine/format"
	"paretoscope/engine/model"
)

// Editor says which of a model's files the editor shows, and how.
type Editor struct {
	File   string // a data file's name, or "" for the model
	AsText bool   // a table is shown as its text
	// MathProg says that the model is in that language, and so may have data.
	MathProg bool
	// Expanding says that a worker is reading the draft. Until it answers,
	// State.Reading is that of an earlier text.
	Expanding bool
}

// A Mark points out a place in a file.
type Mark struct {
	format.Place
	Kind    MarkKind
	Message string
}

// A MarkKind says why a place is marked.
type MarkKind string

// The kinds of marks. The editor's script knows these words.
const (
	MarkFault    MarkKind = "fault"
	MarkNote     MarkKind = "note"
	MarkConflict MarkKind = "conflict"
)

// ShowsDraft reports whether the editor holds the draft, and not a run's model.
func (s *State) ShowsDraft() bool { return s.Editing || !s.Ready() }

// Shown returns the model that the editor holds, and what is known of it.
func (s *State) Shown() (Source, Reading) {
	switch {
	case s.ShowsDraft():
		return s.Draft.Source(), s.Reading
	case s.Run.Reading == nil:
		return SourceOf(s.Run), Reading{}
	}
	return SourceOf(s.Run), *s.Run.Reading
}

// Marks lists the fault, the notes and the conflict of the model that the editor holds.
func (s *State) Marks() []Mark {
	source, r := s.Shown()
	var marks []Mark
	if f := r.Fault; f != nil && s.ShowsDraft() {
		marks = append(marks, Mark{format.Place{File: f.File, Line: f.Line, Column: f.Column}, MarkFault, f.Message})
	}
	for _, n := range r.Notes {
		marks = append(marks, Mark{format.Place{File: n.File, Line: n.Line, Column: n.Column}, MarkNote, n.Message})
	}
	if s.Ready() && s.Run.Conflict != nil && r.Model != nil && source.Equal(SourceOf(s.Run)) {
		marks = append(marks, conflictMarks(s.Run, r)...)
	}
	return marks
}

// conflictMarks marks each line once, in order. One line of MathProg may make
// many of a conflict's rows.
func conflictMarks(of *Run, r Reading) (marks []Mark) {
	add := func(origin format.Origin) {
		if origin.Line > 0 {
			marks = append(marks, Mark{origin.Place, MarkConflict, "The marked lines cannot all hold at once."})
		}
	}
	for _, i := range of.Conflict.Rows {
		add(r.ConstraintOrigin(i))
	}
	for _, name := range of.Conflict.Bounds {
		add(r.BoundsOrigin(slices.IndexFunc(r.Model.Variables, func(v model.Variable) bool { return v.Name == name })))
	}
	slices.SortFunc(marks, func(a, b Mark) int { return a.Line - b.Line })
	return slices.CompactFunc(marks, func(a, b Mark) bool { return a.Line == b.Line && a.File == b.File })
}
