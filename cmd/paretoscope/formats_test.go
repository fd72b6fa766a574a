package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"paretoscope/internal/test/fixture"
)

// transcript runs a command line, and returns both its streams as a terminal shows them.
func transcript(t *testing.T, stdin string, args ...string) (string, int) {
	t.Helper()
	var out strings.Builder
	status := execute(t.Context(), args, &streams{in: strings.NewReader(stdin), out: &out, err: &out})
	return out.String(), status
}

// TestFormatsManual saves each example of docs/formats.md under the name on its
// fence. It runs the commands shown, and converts the files that none mentions.
func TestFormatsManual(t *testing.T) {
	manual, err := os.ReadFile(filepath.Join(fixture.Root(t), "docs", "formats.md"))
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(t.TempDir())
	var unread []string
	for _, block := range regexp.MustCompile("(?ms)^```(\\w+) ?(\\S*)\n(.*?)^```").FindAllStringSubmatch(string(manual), -1) {
		language, name, text := block[1], block[2], block[3]
		if name != "" {
			unread = append(unread, name)
			if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
				t.Fatal(err)
			}
		} else if language == "console" {
			command, want, _ := strings.Cut(text, "\n")
			args := strings.Fields(strings.ReplaceAll(command, `"`, ""))[2:]
			unread = slices.DeleteFunc(unread, func(name string) bool { return slices.Contains(args, name) })
			want, cut := strings.CutSuffix(want, "…\n")
			if got, _ := transcript(t, "", args...); got != want && (!cut || !strings.HasPrefix(got, want)) {
				t.Errorf("%s\ngot\n%swant\n%s", command, got, want)
			}
		}
	}
	if len(unread) == 0 {
		t.Error("the manual's examples were not found")
	}
	for _, name := range unread {
		if got, status := transcript(t, "", "convert", name); status != exitOK || strings.Contains(got, "typo") {
			t.Errorf("%s gives status %d:\n%s", name, status, got)
		}
	}
}

func TestInputFlags(t *testing.T) {
	const table = "Item,Value,Risk,Stock\nTea,4,,2\nCake,9,5,3\n"
	for _, c := range []struct {
		flags, stdin, want string
		status             int
	}{
		{"--min risk --objective max:stock --max value --empty zero", table, "minimize Risk: 5 Cake\nmaximize Stock: 2 Tea + 3 Cake\nmaximize Value:", exitOK},
		{"--max value --min count --quantity stock --to mps", table, " UP BND       Cake      3\n", exitOK},
		{"--encoding cp1251 --to mof", "max \xff: x\nmin b: x", `{"name":"я","sense":"max"}`, exitOK},
		{"", table, `Columns of numbers: "Value" "Risk" "Stock"`, exitBadInput},
		{"--max value --min risk", table, "stdin:2:7: cell C2 (Risk) is empty\nFill it in", exitBadInput},
		{"--max value --min risk --limit stock<3", table, `--limit: expected a column`, exitBadInput},
		{"", "max a: x\nst c: x <= 1", `Rows: "c"`, exitBadInput},
		{"--set n=3", "param n := 1;\nvar x <= n;\nmaximize a: x;\nminimize b: x;", "x <= 3", exitOK},
		{"--set n", "", "expected NAME=VALUE", exitBadInput},
		{"--set n=3", "max a: x\nmin b: x", "are for a MathProg model", exitBadInput},
		{"--data absent.dat", "", "--data: open absent.dat", exitBadInput},
		{"--to gurobi", "max a: x\nmax b: x", " N  b         1 1 0 0\n", exitOK},
		{"--short .", "max a: x\nmax b: x", "is for a table", exitBadInput},
		{"--max value --min stock --short .", table, "needs a new folder", exitBadInput},
		{"--objective c", "", "expected min:NAME or max:NAME", exitBadInput},
	} {
		got, status := transcript(t, c.stdin, append([]string{"convert", "-"}, strings.Fields(c.flags)...)...)
		if status != c.status || !strings.Contains(got, c.want) {
			t.Errorf("%s: status %d and\n%swant %d and\n%s", c.flags, status, got, c.status, c.want)
		}
	}
}
