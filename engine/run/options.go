package run

import (
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// The values of Options.Method.
const (
	MethodAuto      = "auto"
	MethodBoxes     = "boxes"
	MethodSpread    = "spread"
	MethodGPBAA     = "gpba-a"
	MethodGPBAB     = "gpba-b"
	MethodGPBAC     = "gpba-c"
	MethodAugmecon2 = "augmecon2"
	MethodSaugmecon = "saugmecon"
	MethodEpsilon   = "epsilon"
	MethodElastic   = "elastic"
	MethodSupported = "supported"
)

// The values of Options.Favor.
const (
	FavorBalance  = "balance"
	FavorCoverage = "coverage"
)

// The values of Options.Nadir, other than a list of numbers.
const (
	NadirWorst  Nadir = "worst"
	NadirPayoff Nadir = "payoff"
)

// The values of Options.Solver.
const (
	SolverAuto  = "auto"
	SolverHiGHS = "highs"
)

// Options steer a run. The zero value asks for the whole front by the fastest
// method. At most one of Coverage, Uniformity, Cardinality, Points, Priority,
// Wish and Gap is set.
type Options struct {
	Method string `json:"method,omitempty"`

	// The paper's γ, δ and c: one number, or one per constrained objective.
	Coverage    Numbers `json:"coverage,omitempty"`
	Uniformity  Numbers `json:"uniformity,omitempty"`
	Cardinality Numbers `json:"cardinality,omitempty"`

	// Points asks for exactly this many well-spread points.
	Points int    `json:"points,omitempty"`
	Favor  string `json:"favor,omitempty"`
	// Normalize measures distances as shares of each objective's range.
	Normalize bool `json:"normalize,omitempty"`

	// Ends puts each objective's best point among the Points.
	Ends bool `json:"ends,omitempty"`

	// Pieces gives a front that has segments or faces exactly, in Result.Pieces.
	// It changes nothing for a finite front, or beside a request for fewer points.
	Pieces bool `json:"pieces,omitempty"`
	// Priority asks for one point, by optimising objectives in the order of a
	// list such as "cost:2%,time:10,risk". After its turn, an objective may give up
	// that share of its best value, or that amount. "file" takes the model's own.
	Priority string `json:"priority,omitempty"`
	// Wish asks for the one point whose largest shortfall from these values, as
	// a share of each objective's range, is least.
	Wish Numbers `json:"wish,omitempty"`
	// Gap ends the run once, for every non-dominated point, a known solution is
	// worse by at most this share of the range in any objective.
	Gap Share `json:"gap,omitempty"`

	// Literal takes every digit as written. Without it, a number that is a simple
	// fraction but for rounding noise, such as 0.333333333333, is that fraction.
	Literal bool `json:"literal,omitempty"`

	// Data and Set go with a model's text to package format. The engine, which
	// gets the model that they made, takes no notice of them.
	Data Files      `json:"data,omitempty"`
	Set  Parameters `json:"set,omitempty"`

	// Within keeps only the points inside these ranges. They are still
	// non-dominated in the whole model.
	Within []Range `json:"within,omitempty"`

	Primary   string   `json:"primary,omitempty"` // the objective that is optimised; the first by default
	Nadir     Nadir    `json:"nadir,omitempty"`
	Solver    string   `json:"solver,omitempty"`
	Threads   int      `json:"threads,omitempty"` // 0 means one per core
	TimeLimit Duration `json:"time_limit,omitempty"`

	// The rest is for the program that calls the engine, and never crosses HTTP.

	HiGHSLibrary string            `json:"-"` // a shared library to use in place of the embedded one
	HiGHSOptions map[string]string `json:"-"`
	// MaxMemory stops the run once the process holds this many bytes; 0 never does.
	MaxMemory int64 `json:"-"`
	// Trace keeps every step in Result.Trace. Without it, the log still gets
	// every solved step, but only the first several thousand skipped ones.
	Trace bool `json:"-"`
	// Resume is the log of earlier attempts at the same model and options, up
	// to any entry. The new log repeats none of its points or steps, and the
	// result covers both. TimeLimit counts from the resumption.
	Resume []Entry `json:"-"`
}

// Numbers is a list that JSON may also give as one number, and text as "1,2,3".
type Numbers []float64

// UnmarshalJSON reads a number, a list of numbers, or a string of them.
func (n *Numbers) UnmarshalJSON(data []byte) error {
	var one float64
	var text string
	switch {
	case json.Unmarshal(data, (*[]float64)(n)) == nil:
		return nil
	case json.Unmarshal(data, &one) == nil:
		*n = Numbers{one}
		return nil
	case json.Unmarshal(data, &text) == nil:
		return n.UnmarshalText([]byte(text))
	}
	return fmt.Errorf("expected a number or a list of numbers, found %.40s", data)
}

// UnmarshalText reads numbers separated by commas.
func (n *Numbers) UnmarshalText(text []byte) error {
	*n = nil
	for field := range strings.SplitSeq(string(text), ",") {
		x, err := parseNumber(field)
		if err != nil {
			return err
		}
		*n = append(*n, x)
	}
	return nil
}

func parseNumber(text string) (float64, error) {
	x, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		return 0, fmt.Errorf("expected a number, found %.40q", text)
	}
	return x, nil
}

// Nadir chooses the pessimistic bounds: NadirWorst, NadirPayoff, or numbers
// separated by commas, one per objective or one per constrained objective.
type Nadir string

// UnmarshalJSON reads a string, or a list of numbers.
func (n *Nadir) UnmarshalJSON(data []byte) error {
	if json.Unmarshal(data, (*string)(n)) == nil {
		return nil
	}
	var values Numbers
	if err := values.UnmarshalJSON(data); err != nil {
		return fmt.Errorf(`nadir: expected "worst", "payoff" or a list of numbers, found %.40s`, data)
	}
	fields := make([]string, len(values))
	for i, v := range values {
		fields[i] = strconv.FormatFloat(v, 'g', -1, 64)
	}
	*n = Nadir(strings.Join(fields, ","))
	return nil
}

// A Duration is written like "30s" or "2m". A bare number is seconds.
type Duration time.Duration

// MarshalText writes the form that time.ParseDuration reads.
func (d Duration) MarshalText() ([]byte, error) {
	return []byte(time.Duration(d).String()), nil
}

// UnmarshalText reads "30s", "2m" or a number of seconds.
func (d *Duration) UnmarshalText(text []byte) error {
	parsed, err := time.ParseDuration(string(text))
	if seconds, notNumber := parseNumber(string(text)); notNumber == nil {
		parsed, err = time.ParseDuration(strconv.FormatFloat(seconds, 'f', -1, 64) + "s")
	}
	if err != nil {
		return fmt.Errorf(`expected a time such as "30s" or "2m", found %.40q`, text)
	}
	*d = Duration(parsed)
	return nil
}

// UnmarshalJSON reads a string or a number of seconds.
func (d *Duration) UnmarshalJSON(data []byte) error {
	if string(data) == "null" {
		return nil
	}
	return d.UnmarshalText([]byte(strings.Trim(string(data), `"`)))
}
