package format

import (
	"context"
	"regexp"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/source"
)

// declaration finds the statements with which MathProg, and no other dialect, opens a line.
var declaration = regexp.MustCompile(`(?m)^\s*(set|param|var)\s+[A-Za-z_][^;]*;`)

// IsMathProg reports whether Read would take text for MathProg. It expands
// nothing, so its time is in proportion to the text, which that of Read is not
// for such a model.
func IsMathProg(text string) bool { return declaration.MatchString(text) }

func readMathProg(context.Context, *builder.Builder, Options) (*Reading, error) {
	return nil, source.Errorf("this is a MathProg model; write it out as LP or MPS")
}
