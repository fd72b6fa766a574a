package mathprog_test

import (
	"io/fs"
	"slices"
	"strings"
	"testing"

	"paretoscope/engine/format"
	"paretoscope/engine/format/internal/mathprog"
	"paretoscope/engine/format/internal/table"
	"paretoscope/engine/run"
	"paretoscope/internal/test/fixture"
)

const (
	tableDeclarations = "set T; param demand{T} default 7; table towns IN 'CSV' 'data/t.csv': T <- [town], demand;\n"
	tableModel        = tableDeclarations + "var x; minimize a: x; maximize b: sum{t in T} demand[t] * x;"
	bothDemands       = "demand['York'] + 10000 * demand['Leeds']"
)

func TestTablesAsSpreadsheetsSaveThem(t *testing.T) {
	for text, want := range map[string]float64{
		"town,demand\nYork,1.5\nLeeds,2":                                       20001.5,
		"\ufeffTowns in 2024;\r\n\r\nDemand;Town\r\n1,5; York\r\n2;Leeds\r\n;": 20001.5,
		"town\tdemand\nYork\t1,234.5\nLeeds\t\n":                               71234.5,
		"town;demand\nYork;1.234\nLeeds;0,5":                                   6234,
	} {
		if got := value(t, tableDeclarations, bothDemands, mathprog.Input{Files: run.Files{{Name: "t.csv", Text: text}}}); got != want {
			t.Errorf("%q gives %v, want %v", text, got, want)
		}
	}
	for text, want := range map[string]string{
		"town,demand\nYork,1,5":      "t.csv:2:3: this row has more cells than the header",
		"town;demand\nYork;1.234":    "t.csv:2:2: demand: ",
		"town,demand\nYork,lots":     `t.csv:2:2: demand: "lots" is not a number`,
		"town,demand\nYork,1\n,1":    `t.csv:3:1: the cell under "town" is empty`,
		"town,demand\nYork,1\nYork,": `t.csv:3:1: T has "York" twice`,
		"town,need\nYork,1":          `t.csv: the table has no column "demand"; its header has "town", "need"`,
	} {
		if _, err := format.Read([]byte(tableModel), format.Options{Data: run.Files{{Name: "t.csv", Text: text}}}); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q gives %v, want %s", text, err, want)
		}
	}
}

func TestARowOfTotalsGetsANote(t *testing.T) {
	reading, err := format.Read([]byte(tableModel), format.Options{Data: run.Files{{Name: "t.csv", Text: "town,demand\nYork,1\nLeeds,2\nGrand Total,3"}}})
	if err != nil || len(reading.Notes) != 1 || reading.Notes[0].File != "t.csv" || reading.Notes[0].Line != 4 {
		t.Errorf("the reading is %+v, %v", reading, err)
	}
}

func TestAWorkbooksSheetIsChosenByNameOrByItsColumns(t *testing.T) {
	sheet := func(name, demand string) table.Sheet {
		return table.Sheet{Name: name, Rows: [][]table.Cell{{{Text: "town"}, {Text: "demand"}}, {{Text: "York"}, {Text: demand, Number: true}}}}
	}
	in := mathprog.Input{Files: run.Files{{Name: "t.xlsx", Bytes: []byte("PK\x03\x04")}}, Workbook: func([]byte) ([]table.Sheet, error) {
		return []table.Sheet{{Name: "Notes"}, sheet("Old", "1.234"), sheet("New", "2")}, nil
	}}
	for arguments, want := range map[string]float64{"t IN 'Excel' 't.xlsx'": 1.234, "t IN 'Excel' 't.xlsx' 'new'": 2, "New IN 'amplxl' 't.xlsx'": 2} {
		if got := value(t, "set T; param demand{T}; table "+arguments+": T <- [town], demand;", "demand['York']", in); got != want {
			t.Errorf("%s gives %v, want %v", arguments, got, want)
		}
	}
}

func TestAFormulaWithoutAResultIsNoLabel(t *testing.T) {
	_, err := format.Read([]byte(tableModel), format.Options{Data: run.Files{{Name: "t.csv", Bytes: []byte("PK\x03\x04")}}, Workbook: func([]byte) ([]format.Sheet, error) {
		return []format.Sheet{{Rows: [][]format.Cell{{{Text: "town"}, {Text: "demand"}}, {{Text: "=B9", Uncalculated: true}, {Text: "1"}}}}}, nil
	}})
	if err == nil || !strings.HasPrefix(err.Error(), "t.csv:2:1: this cell holds a formula") {
		t.Errorf("the error is %v", err)
	}
}

func TestSetBeatsDataFilesWhichBeatTheModelsOwnData(t *testing.T) {
	const text = "param a; param b; param c default 0; param d = 4; data; param a := 1; param b := 2; param c := 3;"
	for _, c := range []struct {
		data string
		set  run.Parameters
		want float64
	}{
		{want: 1234},
		{data: "param a := 5;", want: 5234},
		{data: "param a := 5; param b := 6;", want: 5604},
		{data: "param a := 5;", set: run.Parameters{"a": "7", "d": " 8"}, want: 7238},
	} {
		in := mathprog.Input{Set: c.set}
		if c.data != "" {
			in.Files = run.Files{{Name: "a.dat", Text: c.data}}
		}
		if got := value(t, text, "1000*a + 100*b + 10*c + d", in); got != c.want {
			t.Errorf("%+v gives %v", c, got)
		}
	}
}

const budgeted = `param budget := 500, >= 0;
param half := budget / 2;
set S := {'New York', 3, '3', 'a-b'};
var x{S} >= 0; var y <= 9;
maximize a: sum{s in S} x[s]; minimize b: y;
s.t. money: y <= budget;
s.t. shifted: y + 1 >= -2;
s.t. range: -4 <= y <= half;
solve; display x;
`

func TestAReadingSaysWhereItsNumbersAre(t *testing.T) {
	reading, err := format.Read([]byte(budgeted), format.Options{Set: run.Parameters{"budget": "600"}})
	if err != nil {
		t.Fatal(err)
	}
	budget := format.Place{Line: 1, Column: 17, Length: 3}
	if want := []format.Parameter{{Name: "budget", Value: "600", Place: budget}}; !slices.Equal(reading.Parameters, want) {
		t.Errorf("the parameters are %v", reading.Parameters)
	}
	got := []format.Origin{reading.ConstraintOrigin(0), reading.ConstraintOrigin(1), reading.ConstraintOrigin(2), reading.BoundsOrigin(4)}
	want := []format.Origin{
		{Place: format.Place{Line: 6, Column: 1}, Upper: budget},
		{Place: format.Place{Line: 7, Column: 1}},
		{Place: format.Place{Line: 8, Column: 1}, Lower: format.Place{Line: 8, Column: 13, Length: 2}},
		{Place: format.Place{Line: 4, Column: 20}, Upper: format.Place{Line: 4, Column: 25, Length: 1}},
	}
	if !slices.Equal(got, want) || len(reading.Notes) != 1 {
		t.Errorf("the origins are %v, want %v; the notes are %v", got, want, reading.Notes)
	}
	for name, want := range map[string]string{"budget": "1:7: budget is -1, and must be >= 0", "S": `"S" cannot be set`} {
		if _, err := format.Read([]byte(budgeted), format.Options{Set: run.Parameters{name: "-1"}}); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("setting %s gives %v", name, err)
		}
	}
}

func TestNamesSplitAndCanBeFixed(t *testing.T) {
	for j, c := range [][2]string{{"x['New York']", "New York"}, {"x[3]", "3"}, {"x['3']", "3"}, {"x[a-b]", "a-b"}} {
		reading, err := format.Read([]byte(format.FixVariable(format.FixVariable(budgeted, "y", 0), c[0], -2.5)), format.Options{})
		if err != nil {
			t.Fatal(err)
		}
		row := reading.Model.Constraints[4]
		if base, labels := format.SplitName(reading.Model.Variables[j].Name); base != "x" || !slices.Equal(labels, c[1:]) ||
			row.Name != "forced_2" || row.Terms[0].Variable != j || row.Upper != -2.5 {
			t.Errorf("%s has the labels %q, and is fixed by %v", c[0], labels, row)
		}
	}
	if got := strings.Join(format.MathProgNames(budgeted+"var"), " "); got != "budget half S x y a b money shifted range" {
		t.Errorf("the names are %s", got)
	}
}

func TestOnlyMathProgIsTakenForIt(t *testing.T) {
	for text, want := range map[string]bool{
		"set S": true, "# Title\nparam n := 3;": true, "var x >= 0\nminimize a: x": true, "data;\nset S := a b;": true, "/* max: x */ var x; var y;": true,
		"": false, "max: 3x + 2y; c1: x + y <= 4; int x;": false, "maximize a: var;\nminimize b: set;\ninteger\nset var;\nvar set;": false,
		"set name;cost;value\na;1;2\n": false, "set name,cost,value\nset a,1,2\n": false, "name;cost;note;\nset a;1;2;\nset b;3;4;\n": false,
		"Item;var cost;var value\na;1;2\n": false, "set name,cost to minimize (€),value\na,1,2\n": false,
	} {
		if format.IsMathProg(text) != want {
			t.Errorf("IsMathProg(%q) is not %t", text, want)
		}
	}
	names, _ := fs.Glob(fixture.Cases(), "*")
	for _, name := range names {
		if data, err := fs.ReadFile(fixture.Cases(), name); err == nil && !strings.HasSuffix(name, ".mod") && format.IsMathProg(string(data)) {
			t.Errorf("%s is taken for MathProg", name)
		}
	}
}
