package lp

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
)

type tokenKind uint8

const (
	tokenEnd    tokenKind = iota // of the text
	tokenWord                    // a name or a keyword
	tokenQuoted                  // a name in quotes
	tokenNumber
	tokenPlus
	tokenMinus
	tokenTimes
	tokenDivide
	tokenAtMost
	tokenAtLeast
	tokenEqual
	tokenUnequal
	tokenColon
	tokenComma
	tokenSemicolon
	tokenOpen // ( or [
	tokenClose
	tokenBar
	tokenPower
	tokenIn // ∈
	tokenEllipsis
	tokenImplies
	tokenEquivalent
	tokenOpenQuote // a quote that its line never closes
	tokenStray
)

type token struct {
	text       string
	at         int
	kind       tokenKind
	startsLine bool
}

func (t token) isName() bool { return t.kind == tokenWord || t.kind == tokenQuoted }
func (t token) isSign() bool { return t.kind == tokenPlus || t.kind == tokenMinus }
func (t token) isRelation() bool {
	return t.kind == tokenAtMost || t.kind == tokenAtLeast || t.kind == tokenEqual || t.kind == tokenUnequal
}

// is reports whether t is the given word, in any letter case and without quotes.
func (t token) is(word string) bool { return t.kind == tokenWord && strings.EqualFold(t.text, word) }

// isOneOf is like is, for words that are in lower case.
func (t token) isOneOf(words ...string) bool { return slices.ContainsFunc(words, t.is) }

// digraphs are the operators of several characters, the longer ones first.
var digraphs = []struct {
	text string
	kind tokenKind
}{
	{"<->", tokenEquivalent}, {"<=>", tokenEquivalent}, {"==>", tokenImplies}, {"...", tokenEllipsis},
	{"<=", tokenAtMost}, {"=<", tokenAtMost}, {">=", tokenAtLeast}, {"=>", tokenAtLeast}, {"==", tokenEqual},
	{"!=", tokenUnequal}, {"<>", tokenUnequal}, {"->", tokenImplies}, {"**", tokenPower}, {"..", tokenEllipsis},
}

// classify returns the kind and the length of the token that text starts with.
func classify(text string) (tokenKind, int) {
	if n := numberLength(text); n > 0 {
		return tokenNumber, n
	}
	if strings.HasPrefix(text, "/*") { // a comment that never ends
		return tokenStray, len(text)
	}
	for _, d := range digraphs {
		if d.text[0] == text[0] && strings.HasPrefix(text, d.text) {
			return d.kind, len(d.text)
		}
	}
	r, size := utf8.DecodeRuneInString(text)
	if source.IsQuote(r) {
		n, closed := source.QuotedLength(text)
		if !closed {
			return tokenOpenQuote, n
		}
		return tokenQuoted, n
	}
	if kind := operator(r); kind != tokenWord {
		return kind, size
	}
	if r == '/' {
		return tokenDivide, size
	}
	n := wordLength(text)
	if n == 0 || !strings.ContainsFunc(text[:n], isNameCore) && text[:n] != "∞" {
		return tokenStray, size
	}
	return tokenWord, n
}

// isNameCore is true of the characters of which a bare name needs at least one.
func isNameCore(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.Is(unicode.So, r)
}

// operator returns the kind of token that r is, or tokenWord if r may be part of a name.
func operator(r rune) tokenKind {
	switch r {
	case '+', '＋':
		return tokenPlus
	case '*', '×', '·', '⋅', '∗':
		return tokenTimes
	case '<', '≤', '⩽', '≦':
		return tokenAtMost
	case '>', '≥', '⩾', '≧':
		return tokenAtLeast
	case '=':
		return tokenEqual
	case ':', '：':
		return tokenColon
	case ',':
		return tokenComma
	case ';':
		return tokenSemicolon
	case '÷', '⁄', '∕':
		return tokenDivide
	case '(', '[':
		return tokenOpen
	case ')', ']':
		return tokenClose
	case '|', '∣':
		return tokenBar
	case '^', '²', '³':
		return tokenPower
	case '≠':
		return tokenUnequal
	case '∈', '∊':
		return tokenIn
	case '…', '⋯':
		return tokenEllipsis
	case '→', '⇒', '⟹', '⟶':
		return tokenImplies
	case '↔', '⇔', '⟺':
		return tokenEquivalent
	case '\\', '±', '∑', '√', '∀', '≈':
		return tokenStray
	}
	if numeral.IsMinus(r) {
		return tokenMinus
	}
	return tokenWord
}

// wordLength returns the length of the bare name that text starts with. As in
// x[a-1,b] or flow(1,2), brackets hold anything but spaces.
func wordLength(text string) int {
	depth := 0
	end := source.Nowhere // of the name, should an open bracket never close
	for i, r := range text {
		switch {
		case source.IsBlank(r) || unicode.IsControl(r) || i > source.MaxNameBytes:
			if end != source.Nowhere {
				return end
			}
			return i
		case r == '[' || r == '(':
			if depth == 0 && r == '(' && isFunction(text[:i]) {
				return i
			}
			if depth++; end == source.Nowhere {
				end = i
			}
		case depth > 0 && (r == ']' || r == ')'):
			if depth--; depth == 0 {
				end = source.Nowhere
			}
		case operator(r) == tokenWord && !endsWord(text[i:]):
		case depth == 0:
			return i
		case end == source.Nowhere:
			end = i
		}
	}
	if end != source.Nowhere {
		return end
	}
	return len(text)
}

// numberLength returns the length of the number that text starts with, or 0.
// It takes in the commas, currency and percent sign of a number as people write it.
func numberLength(text string) int {
	n := 0
	if r, size := utf8.DecodeRuneInString(text); (r == '$' || r > unicode.MaxASCII) && numeral.IsCurrency(r) {
		n = size
	}
	digits := 0
	for n < len(text) {
		if numeral.IsDigit(rune(text[n])) {
			digits++
		} else if text[n] != '.' && (text[n] != ',' || digits == 0 || numeral.CountDigits(text[n+1:]) == 0) {
			break
		}
		n++
	}
	if r, size := utf8.DecodeRuneInString(text[n:]); isVulgar(r) {
		return n + size
	}
	if digits == 0 {
		return 0
	}
	n += numeral.ExponentLength(text[n:])
	if r, size := utf8.DecodeRuneInString(text[n:]); r == '%' || numeral.IsCurrency(r) {
		n += size
	}
	return n
}

// endsWord reports whether text starts with an operator whose first character
// may also be part of a name: x/2 is a division, and km/h is not.
func endsWord(text string) bool {
	if text[0] != '/' {
		return strings.HasPrefix(text, "!=")
	}
	next, _ := utf8.DecodeRuneInString(text[1+numberLength(text[1:min(len(text), source.MaxDigits)]):])
	return !isNameCore(next) || next == utf8.RuneError
}

func isFunction(word string) bool {
	return strings.EqualFold(word, "abs") || strings.EqualFold(word, "min") || strings.EqualFold(word, "max")
}

// isVulgar is true of a fraction in one character, such as ½.
func isVulgar(r rune) bool { return '¼' <= r && r <= '¾' || '⅐' <= r && r <= '⅞' }
