package format_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"paretoscope/engine"
	"paretoscope/engine/format"
	"paretoscope/engine/run"
)

// A solution gives values to the variables of every model in this file: the
// integers x, y and z, and the binaries p and q.
type solution struct{ x, y, z, p, q float64 }

// A construct is a piece of logic in each dialect that has it, and what it means.
type construct struct {
	lp, lpSolve string // after the rows
	rows, mps   string // MPS: a row named r over x and y as "kind x y rhs", and the last sections
	holds       func(s solution) bool
	semi        bool                     // x is 0, or within its bounds
	gain        func(s solution) float64 // added to the first objective
	lpGain      string
}

// zigzag is the function through (-1, 2), (0, -1), (2, 3) and (3, 2), with the given slopes beyond.
func zigzag(x, before, after float64) float64 {
	switch {
	case x < -1:
		return 2 + before*(x+1)
	case x < 0:
		return -1 - 3*x
	case x < 2:
		return -1 + 2*x
	case x < 3:
		return 5 - x
	}
	return 2 + after*(x-3)
}

func always(solution) bool { return true }

func atMostOne(s solution) bool { return s.x*s.y == 0 && s.x*s.z == 0 && s.y*s.z == 0 }

var constructs = map[string]construct{
	"abs and min":       {lpGain: "+ 2 min(3 y, 4) - 3 abs(x - 2 y)", holds: always, gain: func(s solution) float64 { return 2*min(3*s.y, 4) - 3*math.Abs(s.x-2*s.y) }},
	"bars and max":      {lpGain: "+ 2|x - |y|| + max(x + 5 p, 2 y,1)/2", holds: always, gain: func(s solution) float64 { return 2*math.Abs(s.x-math.Abs(s.y)) + max(s.x+5*s.p, 2*s.y, 1)/2 }},
	"products":          {lpGain: "+ 2 p * q - 3 x * p + [ 4 q * y ] / 2 + (1 - p)(y + 1)", holds: always, gain: func(s solution) float64 { return 2*s.p*s.q - 3*s.x*s.p + 2*s.q*s.y + (1-s.p)*(s.y+1) }},
	"functions in rows": {lp: "max(x, y) - min(z, 2) >= 1\nabs(x + z) <= 3", holds: func(s solution) bool { return max(s.x, s.y)-min(s.z, 2) >= 1 && math.Abs(s.x+s.z) <= 3 }},
	"not equal":         {lp: "x!=y\nz ≠ 2", holds: func(s solution) bool { return s.x != s.y && s.z != 2 }},
	"alternatives":      {lp: "x < 0 or (y > 1 and z <= 0) or -z >= 2", holds: func(s solution) bool { return s.x < 0 || s.y > 1 && s.z <= 0 || s.z <= -2 }},
	"if and then": {lp: "if x > 0 and q = 0 then 1 <= y + z <= 2\n  and p = 1\nand x <= 2", holds: func(s solution) bool {
		return s.x <= 2 && (s.x <= 0 || s.q == 1 || s.y+s.z >= 1 && s.y+s.z <= 2 && s.p == 1)
	}},
	"a set":          {lp: "z ∈ {-2, 1, 3}", holds: func(s solution) bool { return s.z == -2 || s.z == 1 || s.z == 3 }},
	"indicator":      {lp: "r: p = 1 -> x + 2 y <= 1", rows: "L 1 2 1", mps: "INDICATORS\n IF r p 1", holds: func(s solution) bool { return s.p == 0 || s.x+2*s.y <= 1 }},
	"indicator off":  {lp: "r: p = 0 -> x - y = 1", rows: "E 1 -1 1", mps: "INDICATORS\n IF r p 0", holds: func(s solution) bool { return s.p == 1 || s.x-s.y == 1 }},
	"if and only if": {lp: "r: p = 1 <-> x + y =< 2", rows: "L 1 1 2", mps: "INDICATORS\n FF r p 1", holds: func(s solution) bool { return (s.p == 1) == (s.x+s.y <= 2) }},
	"only if":        {lp: "r: p = 1 <- x + y >= 2", rows: "G 1 1 2", mps: "INDICATORS\n OI r p 1", holds: func(s solution) bool { return s.p == 1 || s.x+s.y < 2 }},
	"semi-integer":   {lp: "Semi-Continuous\n x", mps: " SC B x 4", lpSolve: "sec x;", semi: true, holds: always},
	"SOS1":           {lp: "SOS\n s: S1 :: x:1 y:2 z:3", mps: "SOS\n S1 s\n x 1\n y 2\n z 3", lpSolve: "sos1\ns: x:1, y:2, z:3 <= 2;", holds: atMostOne},
	"SOS1 in rows":   {lp: "S1:: x:1 y:2 z:3", mps: "SOS\n S1 SOS s 1\n s x 1\n s y 2\n z:3", holds: atMostOne},
	"SOS2":           {lp: "SOS\n s: S2::\n z : 3\n x : 1\n y : -2", mps: "SOS\n S2 s\n z 3\n x 1\n y -2", lpSolve: "sos\ns: z:3, x:1, y:-2 <= 2;", holds: func(s solution) bool { return s.y*s.z == 0 }},
	"MAX":            {lp: "General Constraints\n g: z = MAX ( x , y , 1 )", mps: "GENCONS\n MAX g\n z\n x\n y\n 1", holds: func(s solution) bool { return s.z == max(s.x, s.y, 1) }},
	"MIN":            {lp: "General Constraints\n g: z = MIN ( x , y )", mps: "GENCONS\n MIN g\n z\n x\n y", holds: func(s solution) bool { return s.z == min(s.x, s.y) }},
	"ABS":            {lp: "General Constraints\n g: z = ABS ( y )", mps: "GENCONS\n ABS g\n z\n y", holds: func(s solution) bool { return s.z == math.Abs(s.y) }},
	"AND":            {lp: "General Constraints\n g: z = AND ( p , q )", mps: "GENCONS\n AND g\n z\n p\n q", holds: func(s solution) bool { return s.z == s.p*s.q }},
	"OR":             {lp: "General Constraints\n g: z = OR ( p , q )", mps: "GENCONS\n OR g\n z\n p\n q", holds: func(s solution) bool { return s.z == max(s.p, s.q) }},
	"NORM":           {lp: "General Constraints\n g: z = NORM ( 1 ) ( x , y )", mps: "GENCONS\n NORM 1 g\n z\n x\n y", holds: func(s solution) bool { return s.z == math.Abs(s.x)+math.Abs(s.y) }},
	"Gurobi's PWL": {
		lp: "General Constraints\n g: z = PWL ( x ) : (-1, 2) (0, -1) (2, 3) (3, 2)", mps: "GENCONS\n PWL g\n x z\n -1 2\n 0 -1\n 2 3\n 3 2",
		holds: func(s solution) bool { return s.z == zigzag(s.x, -3, -1) },
	},
	"CPLEX's PWL": {
		lp: "Pwl\n g: z = x 1 (-1, 2) (0, -1) (2, 3) (3, 2) -2", mps: "PWLNAM\n g z x 1 -2\nPWLCON\n g -1 2\n g 0 -1\n g 2 3\n g 3 2",
		holds: func(s solution) bool { return s.z == zigzag(s.x, 1, -2) },
	},
	"PWL objective": {
		lpGain: "+ __pwl(y)", lp: "PWLObj\n y: (-1, 2) (0, -1) (2, 3) (3, 2)", mps: "PWLOBJ\n y -1 2\n y 0 -1\n y 2 3\n y 3 2",
		holds: always, gain: func(s solution) float64 { return zigzag(s.y, -3, -1) },
	},
}

// A logicModel maximises two random sums under a construct.
type logicModel struct {
	construct
	costs  [2][5]float64
	lowest float64 // of x
}

var logicVariables = []string{"x", "y", "z", "p", "q"}

func (m logicModel) sum(k int) (text string) {
	for j, name := range logicVariables {
		text += fmt.Sprintf(" %+g %s", m.costs[k][j], name)
	}
	return text
}

func (m logicModel) texts() []string {
	texts := []string{fmt.Sprintf("max a: %s %s\nmax b: %s\nst\n%s\nbounds\n%g <= x <= 4\n-2 <= y <= 3\n-3 <= z <= 4\nint x y z\nbin p q",
		m.sum(0), m.lpGain, m.sum(1), m.lp, m.lowest)}
	if m.lpSolve != "" {
		texts = append(texts, fmt.Sprintf("max: %s;\nmax: %s;\n%g <= x <= 4;\n-2 <= y <= 3;\n-3 <= z <= 4;\nint x,y,z;\nbin p,q;\n%s", m.sum(0), m.sum(1), m.lowest, m.lpSolve))
	}
	if m.mps == "" {
		return texts
	}
	row := strings.Fields(cmp.Or(m.rows, "L 0 0 0"))
	columns := ""
	for j, name := range logicVariables {
		if columns += fmt.Sprintf(" %s a %g b %g\n", name, m.costs[0][j], m.costs[1][j]); j < 2 {
			columns += fmt.Sprintf(" %s r %s\n", name, row[1+j])
		}
	}
	return append(texts, fmt.Sprintf("OBJSENSE MAX\nROWS\n N a\n N b\n %s r\nCOLUMNS\n%sRHS\n R r %s\nBOUNDS\n LI B x %g\n UI B x 4\n LI B y -2\n UI B y 3\n LI B z -3\n UI B z 4\n BV B p\n BV B q\n%s\nENDATA",
		row[0], columns, row[3], m.lowest, m.mps))
}

// front tries every solution.
func (m logicModel) front() (front [][]float64) {
	var outcomes [][]float64
	for n := range 7 * 6 * 8 * 4 {
		s := solution{float64(n%7 - 2), float64(n/7%6 - 2), float64(n/42%8 - 3), float64(n / 336 % 2), float64(n / 672)}
		if !m.holds(s) || s.x < m.lowest && (!m.semi || s.x != 0) {
			continue
		}
		z := make([]float64, 2)
		for k, c := range m.costs {
			z[k] = c[0]*s.x + c[1]*s.y + c[2]*s.z + c[3]*s.p + c[4]*s.q
		}
		if m.gain != nil {
			z[0] += m.gain(s)
		}
		outcomes = append(outcomes, z)
	}
	slices.SortFunc(outcomes, slices.Compare)
	for _, z := range slices.Backward(outcomes) {
		if front == nil || z[1] > front[0][1] {
			front = slices.Insert(front, 0, z)
		}
	}
	return front
}

// TestLogicMatchesEnumeration solves each construct as read from each dialect,
// and again after a writer has spelled out its linear form.
func TestLogicMatchesEnumeration(t *testing.T) {
	rewriters := []writer{format.WriteLP, format.WriteMPS, format.WriteMOF}
	for name, c := range constructs {
		t.Run(name, func(t *testing.T) {
			for seed, write := range rewriters {
				r := rand.New(rand.NewPCG(uint64(seed), uint64(len(name))))
				m := logicModel{construct: c, lowest: -2}
				if c.semi {
					m.lowest = 2
				}
				for j := range logicVariables { // of opposite signs, for a long front
					sign := float64(2*r.IntN(2) - 1)
					m.costs[0][j], m.costs[1][j] = sign*float64(1+r.IntN(5)), -sign*float64(r.IntN(5))
				}
				texts := m.texts()
				for _, text := range append(texts, written(t, write, mustRead(t, texts[0], format.Options{}))) {
					checkFront(t, text, m.front())
				}
			}
		})
	}
}

func checkFront(t *testing.T, text string, want [][]float64) {
	t.Helper()
	result, err := engine.Solve(t.Context(), mustRead(t, text, format.Options{}), run.Options{Threads: 1}, nil)
	if err != nil {
		t.Fatal(err)
	}
	var got [][]float64
	for _, p := range result.Points {
		got = append(got, p.Objectives)
		for name := range p.Variables {
			if !slices.Contains(logicVariables, name) {
				t.Fatalf("a solution shows %s, in\n%s", name, text)
			}
		}
	}
	if slices.SortFunc(got, slices.Compare); result.Status != run.Complete || !slices.EqualFunc(got, want, slices.Equal) {
		t.Fatalf("%s with %v, want %v, in\n%s", result.Status, got, want, text)
	}
}
