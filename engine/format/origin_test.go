package format_test

import (
	"strings"
	"testing"

	"paretoscope/engine/format"
)

func TestLimitsCanBeChangedInPlace(t *testing.T) {
	const text = "max größe: x + z\nmin b: y\nst\n é: x + y <= - 4\n 1 <= x - y <= 5\n x + 1 >= 2\nbounds\n x <= 9\n y, z >= 1\n"
	reading, err := format.Read([]byte(text), format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		place format.Place
		want  string // "" where the limit has no number of its own
	}{
		{reading.ConstraintOrigin(0).Upper, "é: x + y <= 77\n"},
		{reading.ConstraintOrigin(0).Lower, ""},
		{reading.ConstraintOrigin(1).Lower, "\n 77 <= x - y <= 5\n"},
		{reading.ConstraintOrigin(1).Upper, "\n 1 <= x - y <= 77\n"},
		{reading.ConstraintOrigin(2).Lower, ""},
		{reading.ConstraintOrigin(3).Lower, ""},
		{reading.BoundsOrigin(0).Upper, "\n x <= 77\n"},
		{reading.BoundsOrigin(1).Lower, ""},
	} {
		if got, ok := c.place.Replace(text, "77"); ok != (c.want != "") || !strings.Contains(got, c.want) {
			t.Errorf("%+v gives %q, want %q", c.place, got, c.want)
		}
	}
	if row, bound := reading.ConstraintOrigin(2).Place, reading.BoundsOrigin(1).Place; row != (format.Place{Line: 6, Column: 2}) || bound.Line != 9 {
		t.Errorf("the row is at %+v and the bound at %+v, want 6:2 and line 9", row, bound)
	}
}
