package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"os/exec"
	"path/filepath"
	"time"

	"paretoscope/engine/model"
)

// A peerAnswer is what a peer's script prints last. Its points are as peerPoint makes them.
type peerAnswer struct {
	Seconds float64
	Points  [][]float64
	Capped  bool
}

// setUpTime is ample for a peer to start, to read a model and to notice its own cap.
const setUpTime = 10 * time.Minute

// askPeer runs a script on a model and the rest of its task, for at most limit.
func askPeer(m *model.Model, task map[string]any, limit time.Duration, file string, args ...string) (answer peerAnswer, err error) {
	whole := peerModel(m)
	maps.Copy(whole, task)
	input, err := json.Marshal(whole)
	if err != nil {
		return answer, err
	}
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	var complaints bytes.Buffer
	command := exec.CommandContext(ctx, *python, append([]string{"-B", filepath.Join(filepath.Dir(*script), file)}, args...)...)
	command.Stdin, command.Stderr = bytes.NewReader(input), &complaints
	output, err := command.Output()
	if err != nil {
		return answer, errors.Join(ctx.Err(), fmt.Errorf("%s: %w\n%s", args[0], err, &complaints))
	}
	lines := bytes.Split(bytes.TrimSpace(output), []byte("\n"))
	return answer, json.Unmarshal(lines[len(lines)-1], &answer)
}

// havePeer says so if a Python package is missing.
func havePeer(module, advice string) bool {
	missing := exec.Command(*python, "-c", "import "+module).Run() != nil
	if missing {
		fmt.Printf("The Python package %s is missing%s.\n\n", module, advice)
	}
	return !missing
}

// peerPoint returns objective values as the peers see them: all maximised, and without their constants.
func peerPoint(m *model.Model, values []float64) []float64 {
	z := make([]float64, len(m.Objectives))
	for k, o := range m.Objectives {
		z[k] = o.Sense.Sign() * (values[k] - o.Constant)
	}
	return z
}

// peerModel is the JSON that peers.py reads.
func peerModel(m *model.Model) map[string]any {
	finite := func(x float64) any {
		if math.IsInf(x, 0) {
			return nil
		}
		return x
	}
	linear := func(terms []model.Term, sign, lower, upper float64) map[string]any {
		columns, values := []int{}, []float64{}
		for _, t := range terms {
			columns, values = append(columns, t.Variable), append(values, sign*t.Coefficient)
		}
		return map[string]any{"columns": columns, "values": values, "lower": finite(lower), "upper": finite(upper)}
	}
	var lower, upper, rows, objectives []any
	for _, v := range m.Variables {
		lower, upper = append(lower, finite(v.Lower)), append(upper, finite(v.Upper))
	}
	for _, c := range m.Constraints {
		rows = append(rows, linear(c.Terms, 1, c.Lower, c.Upper))
	}
	for _, o := range m.Objectives {
		objectives = append(objectives, linear(o.Terms, o.Sense.Sign(), math.Inf(-1), math.Inf(1)))
	}
	return map[string]any{"lower": lower, "upper": upper, "rows": rows, "objectives": objectives}
}
