package table

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
)

// totalWords label a totals row, in the languages that spreadsheets most often speak.
var totalWords = strings.Fields(`total totals subtotal sub-total sum summe gesamt gesamtsumme gesamtergebnis zwischensumme
	totaal totale totalt totaux somme suma soma summa razem celkem toplam итого всего 合计 合計 总计 總計 합계 average mean`)

// keepCandidates leaves in t.rows only the rows that are candidates, and notes the others.
func (t *reader) keepCandidates(p *plan) error {
	t.rows = slices.DeleteFunc(t.rows, func(r row) bool {
		return slices.EqualFunc(r.cells, t.header.cells, func(a, b cell) bool { return a.text == b.text })
	})
	totals := newTotalsFinder(t, p)
	last := len(t.rows) - 1
	for last > 0 && t.rows[last].numbers() == 0 {
		last--
	}
	var kept []row
	for i, r := range t.rows {
		if r.numbers() == 0 && (r.filled() == 1 || i == 0 && t.isUnits(r, p)) {
			t.Notef(r.cells[0].at, "row %d (%s) has no numbers, and was left out", r.number, source.Show(r.label()))
			continue
		}
		skip, err := totals.skips(r, i == last)
		if !skip && err == nil {
			err = t.checkCalculated(r, p)
		}
		if !skip && err == nil {
			skip, err = t.skipsForEmpty(r, p)
		}
		if err != nil {
			return err
		}
		if !skip {
			kept = append(kept, r)
		}
	}
	if t.rows = kept; len(kept) == 0 {
		return source.Errorf("the table has no candidates below its header, row %d", t.header.number)
	}
	return nil
}

// label returns the row's first text.
func (r row) label() string {
	return r.cells[slices.IndexFunc(r.cells, func(c cell) bool { return c.text != "" })].text
}

// isUnits tells a row of units below the header from a candidate whose numbers are faulty or missing.
func (t *reader) isUnits(r row, p *plan) bool {
	if p.names != nil && t.cell(r, p.names).text == "" {
		return true
	}
	return !slices.ContainsFunc(p.numeric, func(c *column) bool {
		return c.index != ones && strings.ContainsFunc(t.cell(r, c).text, numeral.IsDigit)
	}) &&
		slices.ContainsFunc(p.numeric, func(c *column) bool { return c.index != ones && !isMissing(t.cell(r, c).text) })
}

// checkCalculated refuses a formula without a result in a used column. Programs
// that write workbooks leave formulas for a spreadsheet to calculate.
func (t *reader) checkCalculated(r row, p *plan) error {
	for _, c := range slices.Concat(p.numeric, p.grouping, []*column{p.names}) {
		if c != nil && t.cell(r, c).uncalculated && !t.lenient {
			return t.Errorf(t.cell(r, c).at, "%s holds the formula %s, which was never calculated; open the workbook in a spreadsheet, recalculate it and save it",
				where(r, c), source.Show(t.cell(r, c).text))
		}
	}
	return nil
}

func (t *reader) skipsForEmpty(r row, p *plan) (bool, error) {
	for i, c := range slices.Concat(p.numeric, p.grouping) {
		cell := t.cell(r, c)
		if cell.text != "" && (i >= len(p.numeric) || !isMissing(cell.text)) {
			continue
		}
		fault := where(r, c) + " is empty"
		if cell.text != "" {
			fault = fmt.Sprintf("%s holds %s in place of a number", where(r, c), source.Show(cell.text))
		}
		switch t.choice.Empty {
		case EmptyIsZero:
		case EmptySkipsRow:
			t.Notef(cell.at, "%s, so the row was left out", fault)
			return true, nil
		default:
			return false, t.Locate(cell.at, &source.Error{Message: fault, Question: &source.Question{Topic: source.AskEmpty}})
		}
	}
	return false, nil
}

// A totalsFinder knows totals and subtotals by their labels and by their sums.
type totalsFinder struct {
	*reader
	plan      *plan
	numeric   map[int]bool
	all, part map[int]float64 // column sums from the top, and from the last subtotal
	rowsAbove int
}

func newTotalsFinder(t *reader, p *plan) *totalsFinder {
	return &totalsFinder{reader: t, plan: p, numeric: t.numericColumns(), all: map[int]float64{}, part: map[int]float64{}}
}

// skips reports whether r is a total. A label and a sum together are proof; one
// alone is a doubt, since Total is also a company and 3 is also 1 + 2.
func (f *totalsFinder) skips(r row, last bool) (bool, error) {
	exact, partly := f.labelled(r)
	unnamed := f.plan.names != nil && f.cell(r, f.plan.names).text == ""
	some, every := false, false
	if partly || unnamed || last {
		some, every = f.sums(r)
	}
	summed := slices.ContainsFunc(r.cells, func(c cell) bool { return c.uncalculated && strings.HasPrefix(c.text, "=SUM(") })
	sure := exact && summed || partly && every || exact && some || unnamed && every && f.rowsAbove >= 2
	doubtful := exact || partly && some || last && every && f.rowsAbove >= 3
	switch choice := f.choice.Totals; {
	case choice == KeepTotals || !sure && (!doubtful || f.lenient && choice == ""):
		f.add(r)
		return false, nil
	case sure || choice == SkipTotals:
		f.Notef(r.cells[0].at, "row %d (%s) was read as a total, and left out", r.number, source.Show(r.label()))
		f.part = map[int]float64{}
		return true, nil
	}
	why := "its numbers are the sums of the rows above"
	if !every {
		why = "it is labelled like one, but does not add up"
	}
	err := f.Errorf(r.cells[0].at, "row %d (%s) may be a total or a candidate: %s", r.number, source.Show(r.label()), why)
	err.Question = &source.Question{Topic: source.AskTotals}
	return false, err
}

// labelled reports whether the row's name or first text is a word for a total, or holds one.
func (f *totalsFinder) labelled(r row) (exact, partly bool) {
	label := r.label()
	if f.plan.names != nil && f.cell(r, f.plan.names).text != "" {
		label = f.cell(r, f.plan.names).text
	}
	words := strings.Fields(strings.TrimPrefix(fold(label), "grand "))
	partly = slices.ContainsFunc(words, func(word string) bool { return slices.Contains(totalWords, word) })
	return partly && len(words) == 1, partly
}

// sums reports whether some number in r, and whether every used one, is the sum of those above.
func (f *totalsFinder) sums(r row) (some, every bool) {
	const rounding = 0.005 // cells are often saved as rounded for display
	matches := func(j int) bool {
		x := f.roughly(r.cells[j])
		return min(math.Abs(x-f.all[j]), math.Abs(x-f.part[j])) <= rounding*math.Abs(x)
	}
	for j, c := range r.cells {
		some = some || c.numeric && f.numeric[j] && f.roughly(c) != 0 && matches(j)
	}
	return some, some && !slices.ContainsFunc(f.plan.numeric, func(c *column) bool {
		return c.index != ones && f.cell(r, c).numeric && !matches(c.index)
	})
}

func (f *totalsFinder) add(r row) {
	f.rowsAbove++
	for j, c := range r.cells {
		if c.numeric && f.numeric[j] {
			x := f.roughly(c)
			f.all[j] += x
			f.part[j] += x
		}
	}
}

// likelyCandidates returns the rows that would be kept if every column of numbers
// were used. Where that raises a doubt, it keeps the row.
func (t *reader) likelyCandidates() []row {
	p := &plan{names: t.likeliestNames()}
	for _, c := range t.columns {
		if c.numeric() && c != p.names {
			p.numeric = append(p.numeric, c)
		}
	}
	trial := *t
	trial.Builder = builder.New(&source.File{Grid: true}, t.Options) // its notes are dropped
	trial.rows, trial.choice.Empty, trial.lenient = slices.Clone(t.rows), EmptyIsZero, true
	if trial.keepCandidates(p) != nil {
		return t.rows
	}
	return trial.rows
}
