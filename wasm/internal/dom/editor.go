//go:build js && wasm

package dom

import (
	"syscall/js"

	"paretoscope/wasm/internal/state"
)

func editor() js.Value { return glue.Get("editor") }

// EditorText returns what the editor holds.
func EditorText() string { return editor().Call("text").String() }

// ShowInEditor replaces what the editor holds. A file that it showed before
// gets back its cursor and its history, if its text is the same.
func ShowInEditor(file, text string, readOnly bool) { editor().Call("show", file, text, readOnly) }

// SetLanguage has the editor colour "lp", "mathprog" or "text", and complete these names.
func SetLanguage(language string, names []string) {
	editor().Call("setLanguage", language, listToJS(names))
}

// MarkInEditor replaces the editor's marks.
func MarkInEditor(marks []state.Mark) {
	list := make([]any, len(marks))
	for i, m := range marks {
		list[i] = map[string]any{"line": m.Line, "column": m.Column, "kind": string(m.Kind), "message": m.Message}
	}
	editor().Call("mark", list)
}

// MoveCursor focuses the editor at a line and column.
func MoveCursor(line, column int) { editor().Call("goTo", line, column) }
