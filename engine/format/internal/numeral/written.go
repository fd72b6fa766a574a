package numeral

import (
	"strconv"
	"strings"
	"unicode"

	"paretoscope/engine/format/internal/source"
)

// A DecimalMark is the character between a number's whole part and its fraction.
type DecimalMark string

// The decimal marks. The zero value leaves it to the file.
const (
	DecimalPoint DecimalMark = "point" // 1,234.5
	DecimalComma DecimalMark = "comma" // 1.234,5
)

// Written is a number as people write it, such as "−€1.234,50" or "12 %".
type Written struct {
	text     string
	Digits   string // with its points and commas; other group marks are spaces
	exponent string
	negative bool
	Percent  bool
	Currency string
}

// currencyWords are the currencies that spreadsheets spell with letters.
var currencyWords = strings.Fields("US$ CA$ AU$ NZ$ HK$ R$ A$ C$ USD EUR GBP CHF JPY CNY INR CAD AUD BRL SEK NOK DKK PLN CZK kr. kr zł Kč")

// IsMinus is true of a hyphen, and of the dashes that typesetting puts in its place.
func IsMinus(r rune) bool {
	return r == '-' || r > unicode.MaxASCII && strings.ContainsRune("−–—‐‑‒﹣－", r)
}

// IsCurrency is true of signs such as $ and €.
func IsCurrency(r rune) bool { return unicode.Is(unicode.Sc, r) }

// ParseWritten takes a number apart. It reports false for any other text.
func ParseWritten(text string) (Written, bool) {
	f := Written{text: text}
	if IsPlain(text) && !strings.ContainsAny(text, "eE") { // most are, and this is quicker
		f.Digits, f.negative = TrimSign(text), text[0] == '-'
		return f, true
	}
	text = strings.Map(narrowForm, text)
	first, last := strings.IndexFunc(text, IsDigit), strings.LastIndexFunc(text, IsDigit)
	if first < 0 {
		return f, false
	}
	before, body, after := text[:first], text[first:last+1], text[last+1:]
	if !strings.HasSuffix(before, "kr.") && (strings.HasSuffix(before, ".") || strings.HasSuffix(before, ",")) {
		before, body = before[:first-1], "0"+text[first-1:last+1]
	}
	if e := strings.IndexAny(body, "eE"); e >= 0 {
		body, f.exponent = body[:e], strings.Replace(body[e:], "−", "-", 1)
	}
	f.Digits = strings.Map(func(r rune) rune {
		if source.IsBlank(r) || r == '\'' || r == '’' {
			return ' '
		}
		return r
	}, body)
	ok := ExponentLength(f.exponent) == len(f.exponent) && f.readSigns(before, strings.TrimPrefix(after, "."))
	return f, ok && (f.fits(DecimalPoint) || f.fits(DecimalComma))
}

// narrowForm turns the full-width digits and signs of East Asian keyboards into ASCII.
func narrowForm(r rune) rune {
	if '！' <= r && r <= '～' {
		return r - '！' + '!'
	}
	return r
}

// IsWritten reports whether ParseWritten takes text.
func IsWritten(text string) bool {
	_, ok := ParseWritten(text)
	return ok
}

// readSigns reads what stands around the digits: a sign, the brackets that
// accountants put round a loss, a currency, a percent sign.
func (f *Written) readSigns(before, after string) bool {
	around := before + "0" + after
	if strings.Contains(before, "(") && strings.Contains(after, ")") {
		around = strings.Replace(strings.Replace(around, "(", "-", 1), ")", "", 1)
	}
	for _, word := range currencyWords {
		if len(around) > len(word) && strings.Contains(around, word) {
			around, f.Currency = strings.Replace(around, word, "", 1), word
			break
		}
	}
	signed, pastDigits := false, false
	for _, r := range around {
		switch {
		case r == '0':
			pastDigits = true
		case source.IsBlank(r), r == '\'' && !pastDigits: // an apostrophe marks a cell as text
		case (IsMinus(r) || r == '+' && !pastDigits) && !signed:
			signed, f.negative = true, r != '+'
		case r == '%' && !f.Percent:
			f.Percent = true
		case IsCurrency(r) && f.Currency == "":
			f.Currency = string(r)
		default:
			return false
		}
	}
	return true
}

// plain returns the digits as a program would write them, if the decimal mark
// is the given one, or "" if they make no sense that way.
func (f *Written) plain(mark DecimalMark) string {
	decimal, group := ".", ","
	if mark == DecimalComma {
		decimal, group = group, decimal
	}
	whole, fraction, _ := strings.Cut(f.Digits, decimal)
	if strings.Contains(whole, " ") {
		group = " "
	}
	if !isGrouped(whole, group) || CountDigits(fraction) != len(fraction) {
		return ""
	}
	return strings.ReplaceAll(whole, group, "") + "." + fraction
}

// isGrouped reports whether whole is digits, with any marks between its thousands.
func isGrouped(whole, mark string) bool {
	group, rest, more := strings.Cut(whole, mark)
	if CountDigits(group) != len(group) || more && (group == "" || len(group) > 3 || group[0] == '0') {
		return false
	}
	for more {
		group, rest, more = strings.Cut(rest, mark)
		lakhs := len(group) == 2 && more && mark == "," // India writes 12,34,567
		if CountDigits(group) != len(group) || len(group) != 3 && !lakhs {
			return false
		}
	}
	return true
}

func (f *Written) fits(mark DecimalMark) bool { return f.plain(mark) != "" }

// Shows returns the one decimal mark with which f makes sense, or "".
func (f *Written) Shows() DecimalMark {
	switch point, comma := f.fits(DecimalPoint), f.fits(DecimalComma); {
	case point == comma:
		return ""
	case point:
		return DecimalPoint
	}
	return DecimalComma
}

// InDoubt reports whether f has a value for each decimal mark, as 1,234 does.
func (f *Written) InDoubt() bool { return strings.ContainsAny(f.Digits, ".,") && f.Shows() == "" }

// Value returns the number that f stands for. Without a mark, f must show its own.
func (f *Written) Value(mark DecimalMark) (float64, *source.Error) {
	if mark == "" {
		mark = f.Shows()
	}
	if mark == "" && f.InDoubt() {
		reading := func(mark DecimalMark) string { return strings.TrimSuffix(strings.TrimRight(f.plain(mark), "0"), ".") }
		err := source.Errorf("%s could mean %s or %s", source.Show(f.text), reading(DecimalPoint), reading(DecimalComma))
		err.Question = &source.Question{Topic: source.AskDecimal}
		return 0, err
	}
	digits := f.plain(mark)
	if digits == "" {
		return 0, source.Errorf("%s is not a number if the decimal mark is a %s; write all numbers the same way", source.Show(f.text), mark)
	}
	x, err := Parse(strings.TrimSuffix(digits, ".") + f.exponent)
	if f.Percent && err == nil {
		// Moving the point is exact, and dividing by 100 is not.
		mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', -1, 64), "e")
		e, _ := strconv.Atoi(exponent)
		x, err = Parse(mantissa + "e" + strconv.Itoa(e-2))
	}
	if f.negative {
		x = Negate(x)
	}
	return x, err
}
