package source

import (
	"fmt"
	"strconv"
	"strings"
)

// Note is format.Note, where its fields are described.
type Note struct {
	Line    int
	Column  int
	Message string
	File    string
}

// Error is format.Error, where its fields are described.
type Error struct {
	Line, Column int
	Message      string
	Question     *Question
	File         string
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
