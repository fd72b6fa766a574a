package format_test

import (
	"strings"
	"testing"

	"paretoscope/engine/format"
)

// mop builds a file with two N rows, a row r, the columns x and y, and more sections.
func mop(more ...string) string {
	return "NAME t\nROWS\n N a\n N b\n L r\nCOLUMNS\n x a 1 r 1\n y b 1\n" + strings.Join(more, "\n") + "\nENDATA"
}

const spelledMOP = "minimize a: x minimize b: y subject to r: x <= 0 "

const fixedMPS = `NAME          TWO WORDS
ROWS
 N  MY COST
 N  MY TIME
 G  MY NEED
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    BIG VAN   MY COST            4.5   MY TIME              2
    BIG VAN   MY NEED              1   $ a comment
    MARKER    'MARKER'                 'INTEND'
RHS
              MY NEED              3
BOUNDS
 UP           BIG VAN              9
ENDATA
`

var mpsScenarios = []scenario{
	{name: "MOP", text: "* a comment\n" + mop("RHS\n RHS r 4 a -7"), dialect: "MOP", want: "minimize a: x + 7 minimize b: y subject to r: x <= 4", notes: []string{"all 2 N rows were read as objectives"}},
	{name: "OBJSENSE on two lines", text: "OBJSENSE \n    MAX\n" + mop(), want: "maximize a: x maximize b: y subject to r: x <= 0"},
	{name: "OBJSENSE on one line", text: strings.Replace(mop(), "ROWS", "OBJSENSE MAXIMIZE\nROWS", 1), want: "maximize a: x maximize b: y subject to r: x <= 0"},
	{name: "PuLP's sense", text: "*SENSE:Maximize\n" + mop(), want: "maximize a: x maximize b: y subject to r: x <= 0"},
	{name: "no indents", text: strings.ReplaceAll(mop("RHS\n RHS r 4"), "\n ", "\n"), want: "minimize a: x minimize b: y subject to r: x <= 4"},
	{name: "fixed columns", text: fixedMPS, dialect: "fixed columns", want: `minimize "MY COST": 4.5 "BIG VAN" minimize "MY TIME": 2 "BIG VAN" subject to "MY NEED": "BIG VAN" >= 3 bounds "BIG VAN" <= 9 integer "BIG VAN"`},
	{
		name: "weights", dialect: "Gurobi/CPLEX", notes: []string{"negative weight", `left out: "c"`},
		text: "ROWS\n N a 2 1 0 0\n N b 1 -0.5 0 0\n N c\nCOLUMNS\n x a 1 b 2\n x c 3\nENDATA", want: "minimize a: Priority=2 Weight=1 AbsTol=0 RelTol=0 x maximize b: Priority=1 Weight=0.5 AbsTol=0 RelTol=0 2 x",
	},
	{
		name: "named N rows", opts: objectives("max:c"), notes: []string{`left out: "b"`},
		text: "ROWS\n N a\n N b\n N c\nCOLUMNS\n x a 1 b 2\n x c 3\nENDATA", want: "minimize a: x maximize c: 3 x",
	},
	{name: "the first N row's sense", text: mop(), opts: objectives("max:a"), want: "maximize a: x minimize b: y subject to r: x <= 0"},
	{name: "OBJNAME", text: "OBJNAME b\n" + mop(), opts: objectives("max:a"), want: "minimize b: y maximize a: x subject to r: x <= 0"},
	{
		name: "ranges",
		text: "ROWS\n N a\n N b\n L l\n G g\n E up\n E down\nCOLUMNS\n x a 1 b 1\n x l 1 g 1\n x up 1 down 1\nRHS\n l 0.3 g 0.1\n up 5 down 5\nRANGES\n R l -0.1 g 0.2\n R up 2 down -2\nENDATA",
		want: "minimize a: x minimize b: x subject to l: 0.2 <= x <= 0.3 g: 0.1 <= x <= 0.3 up: 5 <= x <= 7 down: 3 <= x <= 5",
	},
	{name: "LO UP FX", text: mop("BOUNDS\n LO B x -1\n UP B x 2\n FX B y 3"), want: spelledMOP + "bounds -1 <= x <= 2 y = 3"},
	{name: "FR MI", text: mop("BOUNDS\n FR B x\n MI B y\n UP B y 1"), want: spelledMOP + "bounds x free -inf <= y <= 1"},
	{name: "LI UI BV", text: mop("BOUNDS\n LI B x 2\n UI B x 10E20\n BV B y"), want: spelledMOP + "bounds x >= 2 integer x binary y"},
	{name: "bounds without a set", text: mop("BOUNDS\n UP x 2\n BV y 1"), want: spelledMOP + "bounds x <= 2 binary y"},
	{name: "a negative upper bound", text: mop("BOUNDS\n UP B x -2\n LO B y 0\n UP B y -2"), want: spelledMOP + "bounds -inf <= x <= -2 0 <= y <= -2"},
	{
		name: "markers", text: mop(" M 'MARKER' 'INTORG'\n u a 1\n v a 1\n M 'MARKER' 'INTEND'\n w a 1\nBOUNDS\n PL B v"),
		want: "minimize a: x + u + v + w minimize b: y subject to r: x <= 0 integer v binary u", notes: []string{"10:2: integer columns without bounds were read as 0/1", "N rows"},
	},
	{name: "a second set", text: mop("RHS\n A r 1\n B r 2"), want: "minimize a: x minimize b: y subject to r: x <= 1", notes: []string{"11:2: this line was left out", "N rows"}},
	{name: "a typo", text: mop("BOUNDS\n UP B xx 1"), notes: []string{`10:7: "xx" is under BOUNDS but not under COLUMNS`, "N rows"}},

	{name: "cut short", text: strings.TrimSuffix(mop(), "ENDATA"), fault: "ends without ENDATA"},
	{name: "an unknown row", text: mop(" z q 1"), fault: `9:4: the row "q" is not declared`},
	{name: "a bad number", text: mop(" z a 1x"), fault: `9:6: expected a number, found "1x"`},
	{name: "no number", text: mop("RHS\n RHS r"), fault: `10:2: the row "RHS" is not declared`},
	{name: "a bound without a number", text: mop("BOUNDS\n UP B x"), fault: "needs a number"},
	{name: "an unknown section", text: mop("BOUNDZ"), fault: `9:1: "BOUNDZ" is not a section`},
	{name: "a fault in a fixed file", text: strings.Replace(fixedMPS, "4.5", "4.x", 1), fault: `8:34: expected a number, found "4.x"`},
	{name: "one N row", text: "ROWS\n N a\nCOLUMNS\n x a 1\nENDATA", fault: "one objective", topic: format.AskObjectives},
	{name: "an unknown member", text: mop("SOS\n S1 SOS s1\n z 1"), fault: `11:2: the column "z" is not under COLUMNS`},
	{name: "an unbounded set", text: mop("SOS\n S1 s1\n x 1\n y 2"), fault: "10:2: this special ordered set needs an upper bound on y"},
	{name: "an indicator's value", text: mop("INDICATORS\n IF r y 2"), fault: "10:9: an indicator's value is 0 or 1"},
	{name: "a nonlinear function", text: mop("GENCONS\n EXP g\n x y"), fault: `10:2: general constraints of the kind "EXP" are not supported`},
	{name: "a function without arguments", text: mop("GENCONS\n MAX g\n x"), fault: "needs a result and an argument"},
	{name: "QUADOBJ", text: mop("QUADOBJ\n x x 1"), fault: "quadratic terms"},
	{name: "QCMATRIX", text: mop("QCMATRIX r\n x x 1"), fault: "quadratic terms"},
	{name: "a quadratic second part", text: mop() + "\nNAME t\nQSECTION\n x x 1\nENDATA", fault: "quadratic terms"},
}

func TestMPS(t *testing.T) { runScenarios(t, mpsScenarios) }
