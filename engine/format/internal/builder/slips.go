package builder

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
)

// maxComparisons bounds the search for a like name, which is quadratic.
const maxComparisons = 500_000

// Usage is how a file mentions a variable.
type Usage struct {
	At       int  // its first mention
	Uses     int  // in objectives and constraints
	Declared bool // it is given a type or a bound
}

// NoteMisspellings notes the variables that are likely to be slips for others, in
// a dialect where any new name is a new variable. There is a Usage for each.
func (b *Builder) NoteMisspellings(usage []Usage) {
	s := &speller{Builder: b, usage: usage, byFolded: map[string]int{}, budget: maxComparisons, suggested: map[int]bool{}}
	typed := false
	for j, v := range b.Variables {
		folded := ""
		if !v.Auxiliary {
			folded = strings.ToLower(v.Name)
		}
		s.folded = append(s.folded, folded)
		if k, ok := s.byFolded[folded]; !ok || s.standing(j) > s.standing(k) {
			s.byFolded[folded] = j
		}
		typed = typed || v.Integer && !v.Auxiliary
	}
	// Those with the least standing come first, since notes and comparisons run out.
	for rank := range 3 {
		for j, u := range usage {
			if s.folded[j] != "" && min(u.Uses, 2) == rank && (u.Uses == 0 || !u.Declared) && !s.suggested[j] {
				s.check(j, typed)
			}
		}
	}
}

type speller struct {
	*Builder
	usage     []Usage
	folded    []string       // each name in lower case, or "" for an auxiliary variable
	byFolded  map[string]int // the likeliest of the variables that fold to a name
	suggested map[int]bool
	budget    int
}

// standing orders variables by how surely they are meant.
func (s *speller) standing(j int) int {
	if u := s.usage[j]; u.Declared && u.Uses > 0 {
		return 3
	}
	return min(s.usage[j].Uses, 2)
}

// check notes a variable if it is suspect. In a model that declares integers, so
// is any variable that is used once and left out.
func (s *speller) check(j int, typed bool) {
	u, name := s.usage[j], source.Show(s.Variables[j].Name)
	k, found := s.likelyName(j)
	advice := "is it a typo?"
	if found {
		s.suggested[k] = true
		advice = "is it a typo for " + source.Show(s.Variables[k].Name) + "?"
	}
	switch {
	case u.Uses == 0 && found:
		s.Notef(u.At, "%s is in no objective or constraint; is it a typo? There is a variable %s", name, source.Show(s.Variables[k].Name))
	case u.Uses == 0:
		s.Notef(u.At, "%s is in no objective or constraint; is it a typo?", name)
	case found && s.folded[k] == s.folded[j]:
		s.Notef(u.At, "%s was read as a variable of its own, since letter case counts; %s", name, advice)
	case u.Uses == 1 && (found || typed):
		s.Notef(u.At, "%s is used once and never declared, so it is a new continuous variable; %s", name, advice)
	case found:
		s.Notef(u.At, "%s is never declared, and was read as a variable of its own; %s", name, advice)
	}
}

// likelyName finds the variable that j may be a slip for. A name that is one
// letter from several, as ship_a is, belongs to a series and is no slip.
func (s *speller) likelyName(j int) (int, bool) {
	if k := s.byFolded[s.folded[j]]; k != j {
		return k, true
	}
	if s.budget -= len(s.folded); s.budget < 0 {
		return 0, false
	}
	var near, nearly []int
	for k, other := range s.folded {
		if k == j || other == "" || s.standing(k) < max(s.standing(j), 1) {
			continue
		}
		switch one, two := differences(s.folded[j], other); {
		case s.standing(k) > s.standing(j) && slices.Contains([]string{"l1", "1l", "o0", "0o"}, one+two):
			return k, true // they look alike
		case s.isSlip(j, k, one, two):
			near = append(near, k)
		case s.usage[j].Uses <= 1 && s.standing(k) > s.standing(j) && isLooseSlip(other, one, two):
			nearly = append(nearly, k)
		}
	}
	if near == nil {
		near = nearly
	}
	if len(near) != 1 {
		return 0, false
	}
	return near[0], true
}

// differences returns what is left of two names without their common start and end.
func differences(a, b string) (string, string) {
	for a != "" && b != "" {
		if r, n := utf8.DecodeRuneInString(a); strings.HasPrefix(b, a[:n]) && r != utf8.RuneError {
			a, b = a[n:], b[n:]
		} else if r, n := utf8.DecodeLastRuneInString(a); strings.HasSuffix(b, a[len(a)-n:]) && r != utf8.RuneError {
			a, b = a[:len(a)-n], b[:len(b)-n]
		} else {
			break
		}
	}
	return a, b
}

// isSlip reports whether the names of j and k, which differ in the given parts,
// are one keystroke apart in a way that numbering does not explain.
func (s *speller) isSlip(j, k int, one, two string) bool {
	if len(one)+len(two) > 4*utf8.UTFMax || numeral.CountDigits(one+two) == len(one+two) {
		return false
	}
	x, y := []rune(one), []rune(two)
	swapped := len(x) == 2 && len(y) == 2 && x[0] == y[1] && x[1] == y[0]
	if !swapped && (len(x) > 1 || len(y) > 1) {
		return false
	}
	length := max(utf8.RuneCountInString(s.folded[j]), utf8.RuneCountInString(s.folded[k]))
	if uses := s.usage[j].Uses; s.standing(k) > s.standing(j) {
		if !strings.ContainsFunc(one+two, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }) {
			return true // x_1 for x1, or x% for x
		}
		// One letter for another, as in x[1] and y[1], is how variables are named.
		return length >= 2 && (uses == 0 || uses == 1 && len(x) != len(y) && length >= 3 || lettersAround(s.folded[j], s.folded[k]) >= 2+min(uses, 2))
	}
	// Two names of equal standing are suspect only as words: flow_a beside flow_b is not.
	inner := s.folded[j][len(s.folded[j])-1] == s.folded[k][len(s.folded[k])-1] || len(x) != len(y) || swapped
	return length >= 5 && inner && isWord(s.Variables[j].Name) && isWord(s.Variables[k].Name)
}

// lettersAround returns the length of the run of letters in which two names first differ.
func lettersAround(a, b string) int {
	x, y := []rune(a), []rune(b)
	if len(x) < len(y) {
		x, y = y, x
	}
	start := 0
	for start < len(y) && x[start] == y[start] {
		start++
	}
	end := start
	for start > 0 && unicode.IsLetter(x[start-1]) {
		start--
	}
	for end < len(x) && unicode.IsLetter(x[end]) {
		end++
	}
	return end - start
}

func isWord(name string) bool {
	_, first := utf8.DecodeRuneInString(name)
	return !strings.ContainsFunc(name[first:], func(r rune) bool { return !unicode.IsLower(r) && r != ' ' })
}

// isLooseSlip reports whether a long name differs from another in a few letters in a row.
func isLooseSlip(name, one, two string) bool {
	return max(len(one), len(two)) <= min(len(name)/3, 3) && !strings.ContainsFunc(one+two, numeral.IsDigit)
}

// NoteRepeatedRows notes each row that has the name of another. The two sides of
// one sum may share a name, and so may the rows of one statement.
func (b *Builder) NoteRepeatedRows() {
	first := map[string]int{}
	for i, c := range b.Constraints {
		if len(b.Notes) > source.MaxNotes {
			return
		}
		k, repeated := first[c.Name]
		if !repeated {
			first[c.Name] = i
		} else if c.Name != "" && b.RowSpans[i].At != b.RowSpans[i-1].At && !slices.Equal(c.Terms, b.Constraints[k].Terms) {
			line, _ := b.Position(b.RowSpans[k].At)
			b.Notef(b.RowSpans[i].At, "the row on line %d is named %s too; both count, so rename one to tell them apart", line, source.Show(c.Name))
		}
	}
}
