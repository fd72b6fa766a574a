package format_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"paretoscope/engine/format"
)

func gzipped(text string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return b.String()
}

func encoded(enc encoding.Encoding) func(string) string {
	return func(text string) string {
		out, err := enc.NewEncoder().String(text)
		if err != nil {
			panic(err)
		}
		return out
	}
}

func TestEveryDialectSurvivesEveryWayOfSaving(t *testing.T) {
	m := mustRead(t, "max café: 2 thé - 3 y\nmin b: thé + y\nst c: thé - y >= -4\nint thé y", format.Options{})
	samples := map[string]scenario{"csv": {text: edit("Wind", "Éole"), opts: valueAndRisk}}
	for name, write := range writers {
		samples[name] = scenario{text: written(t, write, m)}
	}
	var scenarios []scenario
	for dialect, sample := range samples {
		want := spell(t, mustRead(t, sample.text, sample.opts))
		for name, save := range map[string]func(string) string{
			"UTF-8 with a mark":       encoded(unicode.UTF8BOM),
			"UTF-16LE":                encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
			"UTF-16BE":                encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
			"UTF-16 without a mark":   encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
			"UTF-32":                  encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
			"Windows-1252":            encoded(charmap.Windows1252),
			"a stray byte":            func(text string) string { return strings.Replace(text, "é", "\xe9", 1) },
			"gzip":                    gzipped,
			"CRLF":                    strings.NewReplacer("\n", "\r\n").Replace,
			"CR":                      strings.NewReplacer("\n", "\r").Replace,
			"no last line end":        strings.TrimSpace,
			"DOS end of file":         func(text string) string { return text + "\x1a" },
			"non-breaking spaces":     strings.NewReplacer(" ", "\u00a0").Replace,
			"typographic minus signs": strings.NewReplacer("-", "−").Replace,
		} {
			scenarios = append(scenarios, scenario{name: dialect + "/" + name, text: save(sample.text), opts: sample.opts, want: want})
		}
	}
	runScenarios(t, scenarios)
}

func TestCodePages(t *testing.T) {
	russian := encoded(charmap.Windows1251)("max a: стол\nmin b: стол")
	runScenarios(t, []scenario{
		{name: "guessed", text: russian, dialect: "Windows-1252", notes: []string{"1:8: the text here is not UTF-8"}},
		{name: "given", text: russian, opts: format.Options{Encoding: charmap.Windows1251}, want: "maximize a: стол minimize b: стол", notes: []string{}},
	})
}

func TestLimits(t *testing.T) {
	small := format.Options{MaxBytes: 1000}
	var variables, eleven strings.Builder
	for j := range 2_000_001 {
		fmt.Fprintf(&variables, " x%x", j)
	}
	for i := range 11 {
		fmt.Fprintf(&eleven, "max o%d: x\n", i)
	}
	runScenarios(t, []scenario{
		{name: "bytes", text: two + strings.Repeat(" ", 1000), opts: small, fault: "larger than the limit of 1000 bytes"},
		{name: "unpacked bytes", text: gzipped(two + strings.Repeat(" ", 1000)), opts: small, fault: "unpacks to more than the limit"},
		{name: "variables", text: two + "binary" + variables.String(), fault: "limit of 2000000 variables"},
		{name: "objectives", text: eleven.String(), fault: "11:5: the model has more than the limit of 10 objectives"},
		{name: "nesting", text: `{"a":` + strings.Repeat("[", 1000), fault: "1:37: the JSON is nested deeper"},
		{name: "digits", text: "max a: 0." + strings.Repeat("1", 1000), fault: "1:8: the number"},
		{name: "a large exponent", text: "max a: 1e999999999 x", fault: "limit on an exponent"},
		{name: "a small exponent", text: "max a: 1e-400 x", fault: "limit on an exponent"},
		{name: "a name", text: "max a: " + strings.Repeat("x", 2000), fault: "limit of 1000 bytes"},
		{name: "columns", text: strings.Repeat(strings.Repeat("1,", 20_000)+"\n", 2), fault: "16384 columns"},
		{name: "cells", text: strings.Repeat("1,2,3,4,5\n", 1_000_001), fault: "limit of 5000000 cells"},
		{name: "damaged gzip", text: gzipped(two)[:20], fault: "damaged or cut short"},
		{name: "a PDF", text: "%PDF-1.7", fault: "this is a PDF"},
		{name: "a program", text: "\x7fELF\x02\x01\x01\x00", fault: "zero byte"},
	})
}
