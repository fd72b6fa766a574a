package mathprog

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
)

// The years 1 to 4000, in seconds from 1970.
const earliestTime, latestTime = -62135596800, 64092211199

// clock refuses gmtime only if the model needs its value, and not where it merely dates a report.
func (p *parser) clock(name token, _ []*expr) *expr {
	m := p.m
	return numberExpr(name.at, func() float64 {
		m.fail(name.at, "gmtime() is not supported, since a run must read the same model when it resumes; give the time as a parameter")
		return 0
	})
}

func (p *parser) timeToString(name token, arguments []*expr) *expr {
	m, seconds, layout := p.m, p.number(arguments[0]), p.text(arguments[1])
	return symbolExpr(name.at, func() atom {
		x := seconds()
		if !(earliestTime <= x && x <= latestTime) {
			m.fail(name.at, "the time %g lies outside the years 1 to 4000", x)
		}
		t := time.Unix(int64(math.Floor(x+0.5)), 0).UTC()
		var text strings.Builder
		for rest := layout(); rest != ""; rest = rest[1:] {
			if rest[0] != '%' {
				text.WriteByte(rest[0])
			} else if rest = rest[1:]; rest == "" || timeField(t, rest[0]) == "" {
				m.fail(name.at, "time2str does not know every specifier in %s", source.Show(layout()))
			} else {
				text.WriteString(timeField(t, rest[0]))
			}
		}
		return m.newText(name.at, text.String())
	})
}

var timeLayouts = map[byte]string{
	'a': "Mon", 'A': "Monday", 'b': "Jan", 'h': "Jan", 'B': "January", 'd': "02", 'D': "01/02/06", 'e': "_2", 'F': "2006-01-02", 'H': "15", 'I': "03",
	'j': "002", 'm': "01", 'M': "04", 'p': "PM", 'P': "pm", 'R': "15:04", 'S': "05", 'T': "15:04:05", 'y': "06", 'Y': "2006", '%': "%",
}

// timeField returns what a specifier stands for, or "".
func timeField(t time.Time, specifier byte) string {
	year, week := t.ISOWeek()
	fromSunday, fromMonday := int(t.Weekday()), (int(t.Weekday())+6)%7
	switch specifier {
	case 'C':
		return fmt.Sprintf("%02d", t.Year()/100)
	case 'g':
		return fmt.Sprintf("%02d", year%100)
	case 'G':
		return fmt.Sprintf("%04d", year)
	case 'k':
		return fmt.Sprintf("%2d", t.Hour())
	case 'l':
		return fmt.Sprintf("%2d", (t.Hour()+11)%12+1)
	case 'u':
		return strconv.Itoa(fromMonday + 1)
	case 'w':
		return strconv.Itoa(fromSunday)
	case 'U':
		return fmt.Sprintf("%02d", (t.YearDay()+6-fromSunday)/7)
	case 'V':
		return fmt.Sprintf("%02d", week)
	case 'W':
		return fmt.Sprintf("%02d", (t.YearDay()+6-fromMonday)/7)
	}
	return t.Format(timeLayouts[specifier])
}

func (p *parser) stringToTime(name token, arguments []*expr) *expr {
	m, text, layout := p.m, p.text(arguments[0]), p.text(arguments[1])
	return numberExpr(name.at, func() float64 {
		m.steps += int64(len(layout())) * functionSteps
		seconds, ok := parseTime(text(), layout())
		if !ok {
			m.fail(name.at, "%s is not a time in the format %s", source.Show(text()), source.Show(layout()))
		}
		return seconds
	})
}

// timeNumbers gives the most digits and the range of each specifier that reads a number.
var timeNumbers = map[byte]struct{ digits, least, most int }{
	'd': {2, 1, 31}, 'H': {2, 0, 23}, 'm': {2, 1, 12}, 'M': {2, 0, 59}, 'S': {2, 0, 60}, 'y': {2, 0, 99}, 'Y': {4, 1, 4000},
}

// A timeReader takes fields from the front of a text.
type timeReader struct {
	rest   string
	fields map[byte]int
}

func parseTime(text, layout string) (seconds float64, ok bool) {
	r := timeReader{text, map[byte]int{'Y': 1970, 'm': 1, 'd': 1}}
	for ok = true; ok && layout != ""; layout = layout[1:] {
		if layout[0] == '%' && len(layout) > 1 {
			layout = layout[1:]
			ok = r.field(layout[0])
		} else if layout[0] != ' ' {
			ok = r.accept(layout[:1])
		}
	}
	f := r.fields
	day := time.Date(f['Y'], time.Month(f['m']), f['d'], 0, 0, 0, 0, time.UTC)
	return float64(day.Unix() + int64(3600*f['H']+60*(f['M']-f['z'])+f['S'])), ok && day.Day() == f['d']
}

func (r *timeReader) accept(prefix string) (found bool) {
	r.rest, found = strings.CutPrefix(strings.TrimLeft(r.rest, " "), prefix)
	return found
}

func (r *timeReader) number(specifier byte) (int, bool) {
	limits := timeNumbers[specifier]
	length := min(numeral.CountDigits(r.rest), limits.digits)
	n, err := strconv.Atoi(r.rest[:length])
	r.rest = r.rest[length:]
	return n, err == nil && limits.least <= n && n <= limits.most
}

func (r *timeReader) field(specifier byte) (ok bool) {
	r.rest = strings.TrimLeft(r.rest, " ")
	switch specifier {
	case '%':
		return r.accept("%")
	case 'b', 'h':
		return r.month()
	case 'z':
		return r.accept("Z") || r.accept("+") && r.zone(1) || r.accept("-") && r.zone(-1)
	}
	if r.fields[specifier], ok = r.number(specifier); specifier == 'y' {
		r.fields['Y'] = 1969 + (r.fields['y']+31)%100
	}
	return ok
}

func (r *timeReader) month() bool {
	word := r.rest[:prefixLength(r.rest, isNameStart)]
	for month := time.January; month <= time.December && len(word) >= 3; month++ {
		if name := month.String(); len(word) <= len(name) && strings.EqualFold(word, name[:len(word)]) {
			r.fields['m'] = int(month)
			return r.accept(word)
		}
	}
	return false
}

func (r *timeReader) zone(sign int) bool {
	hours, ok := r.number('H')
	r.accept(":")
	minutes, _ := r.number('M')
	r.fields['z'] = sign * (60*hours + minutes)
	return ok
}
