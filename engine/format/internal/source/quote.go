package source

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Quote puts a name in double quotes. A backslash goes before a quote or a
// backslash, and \u with four hex digits stands for what would break the line.
func Quote(name string) string {
	var b strings.Builder
	b.WriteByte('"')
	for _, r := range name {
		switch {
		case r == '"' || r == '\\':
			b.WriteByte('\\')
			b.WriteRune(r)
		case unicode.IsControl(r) || r == '\u2028' || r == '\u2029':
			fmt.Fprintf(&b, `\u%04x`, r)
		default:
			b.WriteRune(r)
		}
	}
	b.WriteByte('"')
	return b.String()
}

// Unquote undoes Quote. A backslash that starts no escape stands for itself.
func Unquote(text string) string {
	_, opening := utf8.DecodeRuneInString(text)
	_, closing := utf8.DecodeLastRuneInString(text)
	text = text[opening : len(text)-closing]
	var b strings.Builder
	for {
		before, after, found := strings.Cut(text, `\`)
		b.WriteString(before)
		if !found {
			return b.String()
		}
		text = after
		if strings.HasPrefix(after, `"`) || strings.HasPrefix(after, `\`) {
			b.WriteByte(after[0])
			text = after[1:]
			continue
		}
		if len(after) >= 5 && after[0] == 'u' {
			if code, err := strconv.ParseUint(after[1:5], 16, 16); err == nil {
				b.WriteRune(rune(code))
				text = after[5:]
				continue
			}
		}
		b.WriteByte('\\')
	}
}

// IsQuote reports whether r opens a quoted name.
func IsQuote(r rune) bool { return r == '"' || r == '“' || r == '„' }

// QuotedLength finds the end of the quoted name that text starts with, or else
// of its line. A word processor's curly quotes close only each other.
func QuotedLength(text string) (length int, closed bool) {
	_, size := utf8.DecodeRuneInString(text)
	escaped := false
	for i, r := range text[size:] {
		switch {
		case r == '\n':
			return size + i, false
		case escaped:
			escaped = false
		case r == '\\':
			escaped = true
		case size == 1 && r == '"', size > 1 && (r == '”' || r == '“'):
			return size + i + utf8.RuneLen(r), true
		}
	}
	return len(text), false
}
