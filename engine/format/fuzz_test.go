package format_test

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"

	"paretoscope/engine/format"
)

func FuzzLP(f *testing.F) {
	f.Add(asPyomo)
	addConstructs(f, "max a:")
	fuzz(f, slices.Concat(lpScenarios, textbookScenarios, solverScenarios), format.Options{}, objectives("min:x", "max:co2"))
}

func FuzzLPSolve(f *testing.F) {
	addConstructs(f, "max:")
	fuzz(f, lpSolveScenarios, format.Options{}, objectives("min:R1"))
}

func FuzzMPS(f *testing.F) {
	addConstructs(f, "OBJSENSE")
	fuzz(f, mpsScenarios, format.Options{}, objectives("max:r"))
}

// addConstructs adds each piece of logic, in the dialect whose texts open so.
func addConstructs(f *testing.F, opening string) {
	for _, name := range slices.Sorted(maps.Keys(constructs)) {
		for _, text := range (logicModel{construct: constructs[name]}).texts() {
			if strings.HasPrefix(text, opening) {
				f.Add(text)
			}
		}
	}
}

func FuzzMOF(f *testing.F) { fuzz(f, mofScenarios, format.Options{}) }

func FuzzCSV(f *testing.F) {
	lenient := format.Table{Limits: limits("risk<=1,5"), Groups: limits("region<=1"), Quantity: "value", Empty: format.EmptyIsZero, Totals: format.SkipTotals}
	fuzz(f, tableScenarios, format.Options{}, valueAndRisk, with(lenient))
}

// fuzz checks that any text is either refused with a cause, or read as a model
// that survives every writer.
func fuzz(f *testing.F, seeds []scenario, options ...format.Options) {
	for _, s := range seeds {
		f.Add(s.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, opts := range options {
			opts.MaxBytes = 1 << 20
			reading, err := format.Read([]byte(text), opts)
			var fault *format.Error
			switch {
			case err == nil:
				checkRoundTrips(t, reading.Model)
			case !errors.As(err, &fault) || fault.Message == "" || strings.HasPrefix(fault.Message, " ") || (fault.Line == 0) != (fault.Column == 0):
				t.Fatalf("a malformed error: %#v", err)
			}
		}
	})
}
