package mathprog

import (
	"cmp"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"paretoscope/engine/format/internal/source"
)

// An atom is a number or a string, such that equal values are equal atoms. An even
// one is twice a small whole number, and an odd one points into a symbolTable.
type atom int32

const maxSmallAtom = 1<<30 - 1

type symbol struct {
	text    string // as "&" would join it
	label   string // as the name of a variable spells it
	number  float64
	numeric bool
}

type symbolTable struct {
	symbols  []symbol
	byText   map[string]atom
	byNumber map[float64]atom
	bytes    int // roughly, of all three
}

func (t *symbolTable) intern(s symbol) atom {
	const overhead = 120
	t.bytes += overhead + len(s.text) + len(s.label)
	t.symbols = append(t.symbols, s)
	return atom(2*len(t.symbols) - 1)
}

func (t *symbolTable) numberAtom(x float64) atom {
	if -maxSmallAtom <= x && x <= maxSmallAtom && x == float64(int32(x)) {
		return atom(x) * 2
	}
	a, ok := t.byNumber[x]
	if !ok {
		s := symbol{text: strconv.FormatFloat(x, 'g', 15, 64), number: x, numeric: true}
		s.label = s.text
		if again, _ := strconv.ParseFloat(s.text, 64); again != x {
			s.label = strconv.FormatFloat(x, 'g', -1, 64)
		}
		a = t.intern(s)
		t.byNumber[x] = a
	}
	return a
}

// textAtom takes an accent and its letter as one, however a file encodes them.
func (t *symbolTable) textAtom(text string) atom {
	a, ok := t.byText[text]
	if ok {
		return a
	}
	if composed := norm.NFC.String(text); composed != text {
		return t.textAtom(composed)
	}
	s := symbol{text: text, label: text}
	if first, _ := utf8.DecodeRuneInString(text); !isNameStart(first) || prefixLength(text, isLabelPart) < len(text) {
		s.label = Quote(text)
	}
	a = t.intern(s)
	t.byText[text] = a
	return a
}

// Quote spells text as a MathProg string.
func Quote(text string) string { return "'" + strings.ReplaceAll(text, "'", "''") + "'" }

func (t *symbolTable) asNumber(a atom) (x float64, numeric bool) {
	if a&1 == 0 {
		return float64(a >> 1), true
	}
	s := &t.symbols[a>>1]
	return s.number, s.numeric
}

func (t *symbolTable) asText(a atom) string {
	if a&1 == 0 {
		return strconv.Itoa(int(a >> 1))
	}
	return t.symbols[a>>1].text
}

// compare puts numbers before strings.
func (t *symbolTable) compare(a, b atom) int {
	x, first := t.asNumber(a)
	y, second := t.asNumber(b)
	switch {
	case first && second:
		return cmp.Compare(x, y)
	case first:
		return -1
	case second:
		return 1
	}
	return strings.Compare(t.asText(a), t.asText(b))
}

// memberName names a variable or a row of the model: x[Leeds,3].
func (t *symbolTable) memberName(name string, key []atom) string {
	if len(key) == 0 {
		return name
	}
	var room [128]byte
	text := append(append(room[:0], name...), '[')
	for _, a := range key {
		if a&1 == 0 {
			text = strconv.AppendInt(text, int64(a>>1), 10)
		} else {
			text = append(text, t.symbols[a>>1].label...)
		}
		text = append(text, ',')
	}
	text[len(text)-1] = ']'
	return string(text)
}

// show spells atoms for a message: "Leeds",3.
func (t *symbolTable) show(key ...atom) string {
	parts := make([]string, len(key))
	for i, a := range key {
		parts[i] = t.asText(a)
		if _, numeric := t.asNumber(a); !numeric {
			parts[i] = source.Show(parts[i])
		}
	}
	return strings.Join(parts, ",")
}

func (t *symbolTable) showTuple(key []atom) string {
	if len(key) == 1 {
		return t.show(key...)
	}
	return "(" + t.show(key...) + ")"
}

func (t *symbolTable) showMember(name string, key []atom) string {
	if len(key) == 0 {
		return name
	}
	return name + "[" + t.show(key...) + "]"
}
