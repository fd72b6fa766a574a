package table

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
)

// isMissing reports whether a cell is empty, or holds a sign for empty.
func isMissing(text string) bool {
	return len(text) <= len("#N/A") && slices.Contains([]string{"", "-", "–", "—", "?", "n/a", "na", "#n/a", "nan", "null"}, strings.ToLower(text))
}

// gatherEvidence looks for the decimal mark that the table's numbers agree on:
// where one cell holds 2,5, another's 1,234 is about one.
func (t *reader) gatherEvidence() {
	shown := map[numeral.DecimalMark]bool{}
	numeric := t.numericColumns()
	for _, r := range t.rows {
		for j, c := range r.cells {
			if c.numeric && !c.stored && !c.uncalculated && !isDuration(c.text) && numeric[j] && strings.ContainsAny(c.text, ".,") {
				f, _ := numeral.ParseWritten(c.text)
				shown[f.Shows()] = true
			}
		}
	}
	switch {
	case shown[numeral.DecimalPoint] && shown[numeral.DecimalComma]:
		t.usual = ""
	case shown[numeral.DecimalPoint]:
		t.evidence = numeral.DecimalPoint
	case shown[numeral.DecimalComma]:
		t.evidence = numeral.DecimalComma
	}
}

func (t *reader) numericColumns() map[int]bool {
	numeric := map[int]bool{}
	for _, c := range t.columns {
		numeric[c.index] = c.numeric()
	}
	return numeric
}

// markFor returns the decimal mark by which to read f, or "" if that is in doubt.
func (t *reader) markFor(f numeral.Written) numeral.DecimalMark {
	mark := cmp.Or(t.Options.Decimal, f.Shows(), t.evidence)
	if mark == "" && !strings.Contains(f.Digits, ",") {
		return t.usual
	}
	return mark
}

// number reads a cell of a used column. Its written form tells its currency.
func (t *reader) number(r row, c *column) (float64, numeral.Written, error) {
	cell := t.cell(r, c)
	f, ok := numeral.ParseWritten(cell.text)
	var x float64
	var err *source.Error
	switch {
	case isMissing(cell.text):
		return 0, f, nil
	case cell.stored:
		x, err = numeral.Parse(cell.text)
		if f.Percent = cell.unit == PercentUnit; f.Percent {
			percentage, _ := numeral.Of(x).Times(numeral.Of(100)).Float()
			cell.text = numeral.Format(percentage) + "%"
		} else if cell.unit != DateUnit {
			f.Currency = cell.unit
		}
	case isDuration(cell.text):
		x = hours(cell.text)
	case !ok:
		err = source.Errorf("%s is not a number; keep only the number in the cell, and its unit in the header", source.Show(cell.text))
	default:
		x, err = f.Value(t.markFor(f))
	}
	if err != nil {
		err.Message = where(r, c) + ": " + err.Message
		return 0, f, t.Locate(cell.at, err)
	}
	guessed := !cell.stored && t.Options.Decimal == "" && f.InDoubt() && (t.markFor(f) == numeral.DecimalComma || strings.Contains(f.Digits, ","))
	if guessed && t.firstNote("mark") {
		t.Notef(cell.at, "%s: %s was read as %s, since other numbers in the table have a decimal %s", where(r, c), source.Show(cell.text), numeral.Format(x), t.evidence)
	}
	if isDuration(cell.text) && t.firstNote("duration "+c.name) {
		t.Notef(cell.at, "%s: %s was read as %s hours; give a limit on this column in hours too", where(r, c), source.Show(cell.text), numeral.Format(x))
	}
	if cell.unit == DateUnit && t.firstNote("date "+c.name) {
		t.Notef(cell.at, "%s is a date, and was read as Excel's count of days, %s", where(r, c), numeral.Format(x))
	}
	if f.Percent && t.firstNote("percent "+c.name) {
		t.Notef(cell.at, "%s: %s was read as %s; give a limit on this column as a percentage too", where(r, c), source.Show(cell.text), numeral.Format(x))
	}
	return x, f, nil
}

// firstNote reports whether this is the first call for a kind of note.
func (t *reader) firstNote(kind string) bool {
	first := !t.noted[kind]
	t.noted[kind] = true
	return first
}

// numbers reads a used column, one number for each candidate.
func (t *reader) numbers(c *column) ([]float64, error) {
	values := make([]float64, len(t.rows))
	currency := ""
	for i, r := range t.rows {
		x, f, err := t.number(r, c)
		if err != nil {
			return nil, err
		}
		if currency = cmp.Or(currency, f.Currency); f.Currency != "" && f.Currency != currency {
			return nil, t.Errorf(t.cell(r, c).at, "%s is in %s, and cells above it are in %s; convert the column to one currency", where(r, c), f.Currency, currency)
		}
		values[i] = x
	}
	return values, nil
}

// limitValue reads the number of a limit. Its writer need not follow the
// table's decimal mark, which only settles a doubt.
func (t *reader) limitValue(limit Limit) (float64, error) {
	if isDuration(limit.Value) {
		return hours(limit.Value), nil
	}
	f, ok := numeral.ParseWritten(source.TrimBlanks(limit.Value))
	if !ok {
		return 0, source.Errorf("the limit on %s is %s, which is not a number", source.Show(limit.Column), source.Show(limit.Value))
	}
	mark := cmp.Or(f.Shows(), t.Options.Decimal)
	if mark == "" && t.evidence != numeral.DecimalComma && (t.evidence == numeral.DecimalPoint || !strings.Contains(f.Digits, ",")) {
		mark = numeral.DecimalPoint
	}
	x, err := f.Value(mark)
	if err != nil {
		err.Message = "the limit on " + source.Show(limit.Column) + ": " + err.Message
		return 0, err
	}
	return x, nil
}

// roughly reads a cell as best it can, for the search for totals.
func (t *reader) roughly(c cell) float64 {
	if x, err := numeral.Parse(c.text); c.stored && err == nil {
		return x
	}
	if isDuration(c.text) {
		return hours(c.text)
	}
	f, _ := numeral.ParseWritten(c.text)
	x, _ := f.Value(cmp.Or(t.markFor(f), numeral.DecimalPoint))
	return x
}

var duration = regexp.MustCompile(`^\d{1,9}:[0-5]\d(:[0-5]\d(\.\d{1,9})?)?$`)

// isDuration reports whether text is hours and minutes, and perhaps seconds: 4:30 or 0:02:15.5.
func isDuration(text string) bool { return strings.Contains(text, ":") && duration.MatchString(text) }

func hours(duration string) float64 {
	var total numeral.Exact
	for i, part := range strings.Split(duration, ":") {
		x, _ := numeral.Parse(part)
		total = total.Plus(numeral.Of(x).Over(numeral.Of(math.Pow(60, float64(i)))))
	}
	x, _ := total.Float()
	return x
}
