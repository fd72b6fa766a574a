package workbook

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"paretoscope/engine/format"
	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/table"
)

// styles is the part of styles.xml that says how numbers are shown.
type styles struct {
	Custom []struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	} `xml:"numFmts>numFmt"`
	Cells []struct {
		ID int `xml:"numFmtId,attr"`
	} `xml:"cellXfs>xf"`
}

// A numberFormat is what a format says of a number's meaning.
type numberFormat struct {
	unit     string // for Cell.Unit
	duration bool   // the number counts days, and is shown as hours, minutes or seconds
}

// numberFormats returns the format of each style.
func (s styles) numberFormats() (formats []numberFormat) {
	byID := map[int]numberFormat{9: {unit: table.PercentUnit}, 10: {unit: table.PercentUnit}}
	for _, id := range []int{14, 15, 16, 17, 22} {
		byID[id] = numberFormat{unit: table.DateUnit}
	}
	for _, id := range []int{18, 19, 20, 21, 45, 46, 47} {
		byID[id] = numberFormat{duration: true}
	}
	for _, custom := range s.Custom {
		byID[custom.ID] = parseNumberFormat(custom.Code)
	}
	for _, cell := range s.Cells {
		formats = append(formats, byID[cell.ID])
	}
	return formats
}

// decoration finds the parts of a format's code that do not place digits: text,
// padding, a currency with its locale, a colour or a condition.
var decoration = regexp.MustCompile(`"([^"]*)"|((?:\\.)+)|[_*].|\[\$([^\]-]*)[^\]]*\]|\[[^\]hmsHMS][^\]]*\]|(?i:\[magenta\]|general|standard)`)

func parseNumberFormat(code string) numberFormat {
	var literals []string
	for _, found := range decoration.FindAllStringSubmatch(code, -1) {
		literals = append(literals, found[1]+strings.ReplaceAll(found[2], `\`, "")+found[3])
	}
	digits, _, _ := strings.Cut(decoration.ReplaceAllString(code, ""), ";")
	switch lower := strings.ToLower(digits); {
	case strings.ContainsAny(lower, "0#?") && !strings.Contains(lower, "s.0"):
	case strings.ContainsAny(lower, "yd"):
		return numberFormat{unit: table.DateUnit}
	case strings.ContainsAny(lower, "hs") || strings.Contains(lower, "[m"):
		return numberFormat{duration: true}
	}
	if strings.Contains(digits, "%") {
		return numberFormat{unit: table.PercentUnit}
	}
	for _, text := range append(literals, strings.Trim(digits, "0#?.,()- ")) {
		if written, ok := numeral.ParseWritten("1 " + text); ok && written.Currency != "" {
			return numberFormat{unit: written.Currency}
		}
	}
	return numberFormat{}
}

// apply gives a stored number its unit, or spells a duration as a CSV file would.
func (f numberFormat) apply(c *format.Cell) {
	if !c.Number {
		return
	}
	const longest = 100_000 // days; time.Duration holds little more
	days, _ := strconv.ParseFloat(c.Text, 64)
	switch {
	case !f.duration:
		c.Unit = f.unit
	case days < 0 || days > longest:
		*c = format.Cell{Text: c.Text + " days"}
	default:
		d := time.Duration(days * 24 * float64(time.Hour)).Round(time.Millisecond)
		seconds := strings.TrimSuffix(fmt.Sprintf("%06.3f", (d%time.Minute).Seconds()), ".000")
		*c = format.Cell{Text: fmt.Sprintf("%d:%02d:%s", d/time.Hour, d%time.Hour/time.Minute, seconds)}
	}
}
