// Package source turns a file's bytes into text, and gives errors and notes
// their places in it.
package source

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

// Nowhere is the offset of a fault that has no place.
const Nowhere = -1

// A File is the decoded text of a file, and what has been noted about it.
// Readers keep byte offsets, which become lines and columns only when shown.
type File struct {
	Name    string   // of a data file; "" for the model's own
	Text    string   // UTF-8, with \n for every line end
	Packing []string // what was undone to get the text: "gzipped", "UTF-16"
	Notes   []Note
	Grid    bool // a worksheet, which has no text: its offsets count cells

	index      sync.Once
	lineStarts []int
}

// Position returns the line and the column of an offset, or zeros for Nowhere.
func (s *File) Position(at int) (line, column int) {
	if at == Nowhere {
		return 0, 0
	}
	if s.Grid {
		return at/MaxColumns + 1, at%MaxColumns + 1
	}
	s.index.Do(func() {
		start := 0
		for line := range strings.SplitSeq(s.Text, "\n") {
			s.lineStarts = append(s.lineStarts, start)
			start += len(line) + 1
		}
	})
	at = min(at, len(s.Text))
	line, _ = slices.BinarySearch(s.lineStarts, at+1)
	return line, utf8.RuneCountInString(s.Text[s.lineStarts[line-1]:at]) + 1
}

// Errorf returns an error at an offset.
func (s *File) Errorf(at int, format string, args ...any) *Error {
	line, column := s.Position(at)
	return &Error{File: s.Name, Line: line, Column: column, Message: fmt.Sprintf(format, args...)}
}

// Locate gives an error a place, and keeps the question that it may carry.
func (s *File) Locate(at int, err *Error) *Error {
	err.File = s.Name
	err.Line, err.Column = s.Position(at)
	return err
}

// Notef adds a note at an offset.
func (s *File) Notef(at int, format string, args ...any) {
	switch {
	case len(s.Notes) < MaxNotes:
		line, column := s.Position(at)
		s.Notes = append(s.Notes, Note{File: s.Name, Line: line, Column: column, Message: fmt.Sprintf(format, args...)})
	case len(s.Notes) == MaxNotes:
		s.Notes = append(s.Notes, Note{Message: "there are more notes than these"})
	}
}

// Describe names a dialect, with the packing that it came in.
func (s *File) Describe(dialect string) string {
	if len(s.Packing) == 0 {
		return dialect
	}
	return dialect + " (" + strings.Join(s.Packing, ", ") + ")"
}
