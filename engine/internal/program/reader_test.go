package program

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"paretoscope/engine/model"
)

func TestNumbersAreReadAsMeant(t *testing.T) {
	for written, meant := range map[string]string{
		"0.3333333333333333": "1/3", "-0.666666666667": "-2/3", "0.333333333": "1/3", "0.47619047619": "10/21",
		"56.99999999999999": "57", "5.099999999999994": "5.1", "0.09999999997671694": "0.1", "1100000000.0000002": "1100000000",
		"2666666.66667": "8000000/3", "3.33333333333e-07": "1/3000000", "8000000.010000001": "8000000.01", "5.551115123125783e-17": "0",
		// These are as they were meant.
		"0.333333": "", "0.33333334": "", "0.999999999": "", "1.0000000001": "", "0.123456789": "", "0.7071067811865476": "",
		"3.14159265359": "", "333333333333": "", "999999999999999": "", "33333333333.33": "", "999999999999.99": "",
		"56999999999999.99": "", "5000000000.001": "", "1e-17": "", "0.0009765625": "",
	} {
		v, _ := strconv.ParseFloat(written, 64)
		r, want := newReader(false), model.Exact(v)
		if meant != "" {
			want, _ = new(big.Rat).SetString(meant)
		}
		if got := r.number(v, alone).value; got.Cmp(want) != 0 || len(r.notes()) != min(1, len(meant)) {
			t.Errorf("%s was read as %v, with the notes %q; want %v", written, got, r.notes(), want)
		}
	}
}

func TestMoneyNeverChangesAndOtherNumbersRarely(t *testing.T) {
	const count = 5000
	random, money, other := rand.New(rand.NewPCG(1, 1)), newReader(false), newReader(false)
	for range count {
		cents := math.Round(math.Pow10(random.IntN(16)) / float64(1+random.IntN(9)))
		money.number((cents+float64(random.IntN(3)-1))/100, alone)
		other.number(math.Exp(20*random.Float64()-10), alone)
	}
	if len(money.changed) > 0 || len(other.changed) > count/100 {
		t.Errorf("%d sums of money changed (%s), and %d random numbers", len(money.changed), money.example, len(other.changed))
	}
}

func TestAValueThatWasShownIsExact(t *testing.T) {
	scale := &compile(t, "max a: 0.333333333333 x\nmin b: x\ninteger x").Scales[0]
	if z := []float64{scale.AtLeast(2.0 / 3), scale.AtMost(2.0 / 3), scale.AtLeast(0.666666666667), scale.AtLeast(0.667)}; !slices.Equal(z, []float64{2, 2, 2, 3}) {
		t.Errorf("got %v", z)
	}
}

func TestWhatIsWhole(t *testing.T) {
	for rows, want := range map[string]bool{
		"t >= 5 a\nt >= 3 - a":               true,
		"3 t >= u + a\n2 u >= v\nv >= 0.7 a": true,
		"t = u + v\nu >= a\nv >= 2 - 3 a":    true,
		"t + u - v = 4 a\nu <= 1\nv <= 1":    false,
		"t + u >= 4 a\nu <= 1\nu - t <= 0.5": false, // two variables share the load
		"t >= 0.5 u + a\nu >= 0.5 t":         false, // ever finer units
		"t >= 0.7071067811865476 a":          false,
	} {
		if p := compile(t, "min first: t\nmax second: a\nst\n"+rows+"\nbinary a"); p.Exact() != want {
			t.Errorf("%q: exact is %v", rows, p.Exact())
		}
	}
}

func TestColumnsAndValuesAreInverse(t *testing.T) {
	p := compile(t, "min first: t + total\nmax second: a\nst\nt >= 0.75 a\nt >= 0.5\ntotal = 2.5 a + one\nbounds\none = 1\nbinary a")
	given := map[string]float64{"t": 0.8, "total": 3.5, "a": 1, "one": 1}
	var values []float64
	for _, v := range p.Model.Variables {
		values = append(values, given[v.Name])
	}
	x := p.Columns(values)
	z, err := p.Check(x)
	values[0] = 0.75 // t has no reason to be higher
	if err != nil || !slices.Equal(p.Values(x), values) || p.Scales[0].User(z[0]) != 4.25 {
		t.Errorf("columns %v, values %v, objectives %v, %v", x, p.Values(x), z, err)
	}
}

func TestMatchesFormat1(t *testing.T) {
	for rest, want := range map[string]bool{
		"x\nst\n0.1 x + 0.7 y <= 3":            true,
		"0.333333333333 x":                     false,
		"x\nst\n0.333333333333 x + y <= 3":     false,
		"x + one\nbounds\none = 1":             false,
		"x\nst\n1.4142135623730951 x + y <= 3": false,
	} {
		if p := compile(t, "min second: y\nmax first: "+rest+"\ninteger x y"); p.MatchesFormat1() != want {
			t.Errorf("%q: got %v", rest, !want)
		}
	}
}
