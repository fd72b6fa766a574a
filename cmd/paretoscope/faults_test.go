package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"paretoscope/engine/run"
	"paretoscope/internal/test/fixture"
)

// A fault is a row of expected.tsv: a small input that is easily misread or
// answered wrongly, and the right answer.
type fault struct {
	file, status, front string
	flags               []string
	orElse              string // whether a note or a refusal would also do
}

// causes holds, for each fault that may end in a note or a refusal, words that name its cause.
var causes = map[string]string{
	"letter-case.lp": `typo for "X1"`, "misspelt.lp": `typo for "Solar roof"`,
	"uncalculated.xlsx": "never calculated", "percent.xlsx": "percentage", "currencies.xlsx": "one currency",
}

func TestFaults(t *testing.T) {
	t.Chdir(filepath.Join(fixture.Root(t), "internal", "test", "fixture", "faults"))
	expected, err := os.ReadFile("expected.tsv")
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(expected)), "\n")[1:] {
		cells := strings.Split(line, "\t")
		f := fault{file: cells[0], flags: strings.Fields(cells[1]), status: cells[2], front: cells[3], orElse: cells[4]}
		t.Run(f.file, f.check)
	}
}

func (f fault) check(t *testing.T) {
	var out, messages strings.Builder
	args := slices.Concat([]string{"solve", f.file, "--format", "json", "--threads", "1", "--time-limit", "20s"}, f.flags)
	exit := execute(t.Context(), args, &streams{out: &out, err: &messages})
	if cause := causes[f.file]; cause != "" {
		refused, noted := exit == exitBadInput, exit == exitOK && strings.Contains(messages.String(), "note: ")
		allowed := refused && strings.Contains(f.orElse, "refusal") || noted && strings.Contains(f.orElse, "note")
		if !allowed || !strings.Contains(messages.String(), cause) {
			t.Errorf("exit status %d and\n%swant a %s that says %q", exit, &messages, f.orElse, cause)
		}
		return
	}
	var result run.Result
	if err := json.Unmarshal([]byte(out.String()), &result); err != nil {
		t.Fatalf("%v after\n%s", err, &messages)
	}
	var front []string
	for _, p := range result.Points {
		var values []string
		for _, x := range p.Objectives {
			values = append(values, strconv.FormatFloat(x, 'f', -1, 64))
		}
		front = append(front, strings.Join(values, ","))
	}
	want := strings.Fields(f.front)
	slices.Sort(front)
	slices.Sort(want)
	if exit != exitOK || string(result.Status) != f.status || len(front) == 0 || f.front != "" && !slices.Equal(front, want) {
		t.Errorf("%s with %.200q, want %s with %q\n%s", result.Status, strings.Join(front, " "), f.status, want, &messages)
	}
}
