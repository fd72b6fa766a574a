package mathprog_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"paretoscope/engine"
	"paretoscope/engine/format"
	"paretoscope/engine/format/internal/mathprog"
	"paretoscope/engine/run"
)

const declarations = `
set A := {4, 7, 9};
set B := {(1,'Jan'), (1,'Feb'), (2,'Mar'), (3,'May'), (3,'Jan')};
set C{i in 1..3} dimen 1 := if i = 1 then {1} else C[i-1] union {i*i};
param fib{n in 0..60} := if n < 2 then n else fib[n-1] + fib[n-2];
param word symbolic default 'it''s' in {"it's", 'b'};
param near{i in A} >= 0, <= i, integer, default i - 1;
var y{i in A} >= -i, <= 2*i;
s.t. wide: -3 <= y[4] + 1 <= 8;
`

// numbers are expressions whose value glpsol must agree on.
const numbers = `-7 div 2; 7.5 div 2; -7 mod 2; 7 mod -2; 7 mod 0; 5.5 mod 2; 2^-1; -2^2; 2**3**2; 3 less 5; 9 - 1 less 2 + 1; 56.E+5; .78
1 + if 0 then 1 else 2 + 3; 2 * sum{i in A} i * 2 + 1; -sum{i in A} -i; prod{i in A} i; prod{i in {}} i; min{i in A} -i; max{(i,m) in B} i
abs(-2); atan(1); atan(-1, -2); ceil(-1.5); floor(-1.5); cos(1); sin(1); tan(1); exp(2); log(3); log10(3); sqrt(2); max(1, 5, 2); min(3)
round(-2.5); round(2.5); round(1.2345, 2); round(1250, -2); trunc(-2.7); trunc(2.789, 1); fib[60]; near[7]; y[7].lb; y[9].ub; wide.ub
length(word); length(1/3); length(1e15 & ''); substr('a123', 2) + 1; substr('12345', 2, 2); length(substr('abc', 4)); '12' + 1; (1 & 2) * 2
card(A cross B); card(1..10 by 3); card(5..1); card(5..1 by -2); card(0.1..0.5 by 0.1); card(A symdiff 1..4); card(A diff {4} inter A)
card(setof{(i,m) in B} m); card({i in A, (i-3,m) in B}); card({(i,m) in B, j in 1..3: i = j and m <> 'Jan'}); sum{i in C[3]} i; card({A, B})
sum{(i,'Jan') in B} i; card(if 1 > 2 then A else {}); card({1, '1'}); sum{i in 1..3, j in i..3} j
if (1,'Jan') in B and (2,'Jan') not in B then 1; if A within 1..9 && !(A within 1..8) then 1; if 'a' < 'b' and 9 < '1' then 1
if forall{i in A} i > 3 or 0 then 1; if not exists{i in A} i > 9 and 1 then 1; if !(4 in {i in A: i > 4}) || 0 then 1; if 2.5 in 1..3 then 1 else 2
str2time('07/14/98 13:47', '%m/%d/%y %H:%M'); str2time('3 february 2024 +01:30', '%d %b %Y %z'); str2time('68', '%y')
if time2str(1700000000, '%a %A %b %B %C %d %D %e %F %g %G %H %I %j') = 'Tue Tuesday Nov November 20 14 11/14/23 14 2023-11-14 23 2023 22 10 318' then 1 else 2
substr(time2str(1e9, '%k%m%M%S%u%U'), 2); time2str(1704000000, '%V%w%W%y%Y'); length(time2str(1e9, '%l %p %P %R %T %%'))`

func TestExpressionsHaveGlpsolsValues(t *testing.T) {
	needGlpsol(t)
	text := declarations
	for i, number := range strings.Split(strings.ReplaceAll(numbers, "\n", "; "), "; ") {
		text += fmt.Sprintf("s.t. c%d: y[4] <= %s;\n", i, number)
	}
	compareWithGlpsol(t, text, nil)
}

const everyDataForm = `
set S; set P dimen 2; set Q dimen 2; set T dimen 3; set U{S} dimen 2; set V;
param a{S}; param b{S, S} default 7; param c{T}; param d{V}; param e{V}; param f symbolic; param g{S, S};
var x{S} >= 0; var z binary; var w{T} integer >= -1; var fixed = 2;
maximize o 'alias': sum{s in S} a[s] * x[s] + fixed + 3;
minimize more{s in S: s <> f}: x[s] / 4 - z;
p{(i,j) in P}: b[i,j] * x[i], >= x[j] + g[i,j];
subject to q{(i,j) in Q}: 3 >= x[i] + 2 * x[j] + 1 >= 1;
subj to t{(i,j,k) in T}: c[i,j,k] = w[i,j,k] + if i = 1 then z;
s.t. u{s in S, (i,j) in U[s]}: i * x[s] - x[s] * i <= j;
s.t. v{k in V}: d[k] * z <= e[k];
for {s in S} { check a[s] > -9; printf "%s\n", s; for {1..2}: check{k in V}: d[k] >= 0; }
solve;
param later; display later;
data;
set S := 1 'New York', x-1;
set P : 1 x-1 := 1 + - 'New York' - +;
set Q (tr) 1 x-1 := 'New York' + +;
set T := (1,*,2) 3 4 (2,2,2) (*,*,9) : 5 6 := 7 - +;
set U[1] := (1,2) (3,4); set U['New York'] := 5 6; set U[x-1] := ;
param a := 1 -.5, ['New York'] +2 [*] x-1 1e2;
param b (tr) : 1 'New York' := 1 3 . x-1 . 4;
param g default 2 : 1 := 1 8;
param c := [1,*,2] 3 1 4 2 [2,2,2] 3 [*,*,9] : 6 := 7 4;
param default 5 : V : d, e := k 1 . l, 2, 3;
param f := "New York";
param later := 1;
end;
`

func TestEveryFormOfDataReadsAsForGlpsol(t *testing.T) {
	needGlpsol(t)
	compareWithGlpsol(t, everyDataForm, nil)
}

// value returns what an expression comes to, after some declarations.
func value(t *testing.T, before, expression string, in mathprog.Input) float64 {
	t.Helper()
	text, data, _ := strings.Cut(before, "data;")
	if data != "" {
		data = "data;" + data
	}
	b, err := expand(t, text+"\nvar probe; minimize result: probe + ("+expression+");\n"+data, in)
	if err != nil {
		t.Fatalf("%s: %v", expression, err)
	}
	return b.Objectives[0].Constant
}

// extensions are expressions that glpsol lacks, or rounds as binary fractions.
var extensions = map[string]float64{
	"3 * 0.1": 0.3, "100.1 - 100": 0.1, "1.1 ^ 2": 1.21, "0.3 / 0.1": 3, "sum{1..10} 0.1": 1, "floor(0.29 * 100)": 29, "1 / 3": 1.0 / 3,
	"1.0000000000001 + 0": 1.0000000000001, "if 0.3 in 0..1 by 0.1 then 1": 1, "n": 4,
	"if W not within 1..20 then 1":      1, // as the manual has it; glpsol 5.0 says no
	"first(W) + last(W) + member(2, W)": 70, "sum{w in W} ord(w) * next(w)": 130, "prev(40, W, 2)": 10,
	"card(union{w in W} {w, 1})": 4, "card(inter{w in W} 1..w)": 10, "if 1 > 2 ==> 0 then 1": 1, "chain[5000]": 5000, "back[1]": 4999,
}

const extensionDeclarations = `option solver highs; set W circular = {10, 20, 40}; param n = 4;
param chain{i in 1..5000} := if i = 1 then 1 else chain[i-1] + i - (i-1);
param back{i in 1..5000} := if i < 5000 then back[i+1] + 1;`

func TestNumbersAreDecimalsAndAMPLSpellingsWork(t *testing.T) {
	for expression, want := range extensions {
		if got := value(t, extensionDeclarations, expression, mathprog.Input{}); got != want {
			t.Errorf("%s is %v, want %v", expression, got, want)
		}
	}
}

// logicModels each come with the same objectives and rule in Go, over x and y from -2 to 3 and binary p and q.
var logicModels = []struct {
	text string
	at   func(x, y, p, q float64) (gain, load float64, feasible bool)
}{
	{"max gain: 4*x + min(3*y, 7) + 2*p*q - abs(x - 2*y); min load: max(x + 5*p, 2*y); rule: p = 1 -> x + y <= 3;",
		func(x, y, p, q float64) (float64, float64, bool) {
			return 4*x + min(3*y, 7) + 2*p*q - max(x-2*y, 2*y-x), max(x+5*p, 2*y), p == 0 || x+y <= 3
		}},
	{"maximize gain: abs(x) + (1 - p) * y + x; minimize load: max{k in 1..2} (k*x - y) + q; s.t. rule: x != y and (q or x < 1);",
		func(x, y, p, q float64) (float64, float64, bool) {
			return max(x, -x) + (1-p)*y + x, max(x-y, 2*x-y) + q, x != y && (q == 1 || x < 1)
		}},
	{"maximize gain: (if x >= 2 then y + 9 else p) + x; minimize load: x + y + p; s.t. rule: p = 1 ==> y >= 1 else y <= 2; s.t. tie: q <==> x > 0;",
		func(x, y, p, q float64) (float64, float64, bool) {
			return map[bool]float64{true: y + 9, false: p}[x >= 2] + x, x + y + p, (p == 1 && y >= 1 || p == 0 && y <= 2) && (q == 1) == (x > 0)
		}},
	{"var sum2 = x + y; maximize gain: <<-1, 2; 3, 1, 4>> sum2 + p + q; minimize load: x + 2*y; s.t. rule{k in 1..2}: k = 1 or exists{j in 0..1} x = 2*j - p*q;",
		func(x, y, p, q float64) (float64, float64, bool) {
			return x + y + 2*min(x+y+1, 0) + 3*max(x+y-2, 0) + p + q, x + 2*y, x == -p*q || x == 2-p*q
		}},
}

const logicVariables = "var x integer >= -2 <= 3; var y integer >= -2 <= 3; var p binary; var q binary;\n"

func TestLogicGivesTheWholeFrontOfEnumeration(t *testing.T) {
	for _, c := range logicModels {
		var all, want, got [][]float64
		for i := range 144 {
			if gain, load, feasible := c.at(float64(i%6-2), float64(i/6%6-2), float64(i/36%2), float64(i/72)); feasible {
				all = append(all, []float64{gain, load})
			}
		}
		slices.SortFunc(all, func(a, b []float64) int { return slices.Compare([]float64{a[1], -a[0]}, []float64{b[1], -b[0]}) })
		for _, z := range all {
			if want == nil || z[0] > want[len(want)-1][0] {
				want = append(want, z)
			}
		}
		reading, err := format.Read([]byte(logicVariables+c.text), format.Options{})
		if err != nil {
			t.Fatalf("%s: %v", c.text, err)
		}
		result, err := engine.Solve(t.Context(), reading.Model, run.Options{}, nil)
		if err != nil {
			t.Fatal(err)
		}
		for _, point := range result.Points {
			got = append(got, point.Objectives)
		}
		if slices.SortFunc(got, slices.Compare); result.Status != run.Complete || !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("%s\nends %s with %v, want %v", c.text, result.Status, got, want)
		}
	}
}
