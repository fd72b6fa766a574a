package source

import (
	"fmt"
	"strconv"
	"strings"
)

// A Note warns of a likely mistake, or owns up to a guess. Its place counts as
// an Error's does.
type Note struct {
	Line    int    `json:"line,omitempty"`
	Column  int    `json:"column,omitempty"`
	Message string `json:"message"`
	File    string `json:"file,omitempty"`
}

// An Error says where and why a file cannot be read. Lines and columns count
// characters from 1, and are 0 where the fault has no place.
type Error struct {
	Line, Column int
	Message      string
	// Question is set if an option would let the reading go on.
	Question *Question
	// File names the data file that holds the fault. It is "" for the model's own.
	File string
}

func (e *Error) Error() string {
	switch {
	case e.Line == 0 && e.File == "":
		return e.Message
	case e.Line == 0:
		return e.File + ": " + e.Message
	case e.File == "":
		return fmt.Sprintf("%d:%d: %s", e.Line, e.Column, e.Message)
	}
	return fmt.Sprintf("%s:%d:%d: %s", e.File, e.Line, e.Column, e.Message)
}

// Errorf returns an error that has no place yet.
func Errorf(format string, args ...any) *Error {
	return &Error{Message: fmt.Sprintf(format, args...)}
}

// Show quotes a piece of a file for a message, and cuts a long one short.
func Show(text string) string {
	const most = 60
	if len(text) > most {
		text = strings.ToValidUTF8(text[:most], "") + "…"
	}
	return strconv.Quote(text)
}

// ShowAll quotes the first few names for a message.
func ShowAll(names []string) string {
	const most = 12
	var shown []string
	for _, name := range names[:min(len(names), most)] {
		shown = append(shown, Show(name))
	}
	list := strings.Join(shown, ", ")
	if len(names) > most {
		list += fmt.Sprintf(" and %d more", len(names)-most)
	}
	return list
}
