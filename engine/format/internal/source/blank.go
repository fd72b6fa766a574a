package source

import (
	"strings"
	"unicode"
)

// IsBlank is true of every kind of space, those without width included.
func IsBlank(r rune) bool {
	return unicode.IsSpace(r) || r > unicode.MaxASCII && strings.ContainsRune("\u200b\u2060\ufeff\u00ad\u200e\u200f", r)
}

// TrimBlanks removes every kind of space from both ends.
func TrimBlanks(text string) string { return strings.TrimFunc(text, IsBlank) }
