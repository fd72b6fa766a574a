package highs

import "fmt"

// A library holds the functions of highs_c_api.h that we call. A HighsInt has
// 32 bits, and h is an instance.
type library struct {
	versionMajor, versionMinor, versionPatch func() int32

	create       func() uintptr
	destroy      func(h uintptr)
	sizeofInt    func(h uintptr) int32
	resetOptions func(h uintptr) int32
	setOption    func(h uintptr, name, value string) int32
	passMip      func(h uintptr, columns, rows, nonzeros, format, sense int32, offset float64,
		cost, lower, upper, rowLower, rowUpper []float64, start, index []int32, value []float64, integrality []int32) int32
	setSolution   func(h uintptr, x, rows, columnDuals, rowDuals []float64) int32
	getSolution   func(h uintptr, x, columnDuals, rows, rowDuals []float64) int32
	setCallback   func(h, callback, data uintptr) int32
	startCallback func(h uintptr, kind int32) int32
	zeroAllClocks func(h uintptr) int32
	run           func(h uintptr) int32
	modelStatus   func(h uintptr) int32
	// callbackItem finds a field of a callback's output, whose layout differs between versions.
	callbackItem func(out uintptr, name string) *float64

	changeCosts     func(h uintptr, from, to int32, cost []float64) int32
	changeBoundsOf  func(h uintptr, count int32, columns []int32, lower, upper []float64) int32
	changeRowBounds func(h uintptr, row int32, lower, upper float64) int32
	addRows         func(h uintptr, count int32, lower, upper []float64, nonzeros int32, start, index []int32, value []float64) int32
	clearSolver     func(h uintptr) int32

	intInfo    func(h uintptr, name string, value *int32) int32
	doubleInfo func(h uintptr, name string, value *float64) int32
	getBasis   func(h uintptr, columns, rows []BasisStatus) int32
	setBasis   func(h uintptr, columns, rows []BasisStatus) int32
	primalRay  func(h uintptr, found *int32, ray []float64) int32
	dualRay    func(h uintptr, found *int32, ray []float64) int32

	// callback is the Go function of that name, as a C function pointer.
	callback uintptr
}

func (l *library) functions() map[string]any {
	return map[string]any{
		"Highs_versionMajor":         &l.versionMajor,
		"Highs_versionMinor":         &l.versionMinor,
		"Highs_versionPatch":         &l.versionPatch,
		"Highs_create":               &l.create,
		"Highs_destroy":              &l.destroy,
		"Highs_getSizeofHighsInt":    &l.sizeofInt,
		"Highs_resetOptions":         &l.resetOptions,
		"Highs_setStringOptionValue": &l.setOption, // parses the text, whatever the option's type
		"Highs_passMip":              &l.passMip,
		"Highs_setSolution":          &l.setSolution,
		"Highs_getSolution":          &l.getSolution,
		"Highs_setCallback":          &l.setCallback,
		"Highs_startCallback":        &l.startCallback,
		"Highs_zeroAllClocks":        &l.zeroAllClocks,
		"Highs_run":                  &l.run,
		"Highs_getModelStatus":       &l.modelStatus,

		"Highs_getCallbackDataOutItem": &l.callbackItem,
		"Highs_changeColsCostByRange":  &l.changeCosts,
		"Highs_changeColsBoundsBySet":  &l.changeBoundsOf,
		"Highs_changeRowBounds":        &l.changeRowBounds,
		"Highs_addRows":                &l.addRows,
		"Highs_clearSolver":            &l.clearSolver,

		"Highs_getIntInfoValue":    &l.intInfo,
		"Highs_getDoubleInfoValue": &l.doubleInfo,
		"Highs_getBasis":           &l.getBasis,
		"Highs_setBasis":           &l.setBasis,
		"Highs_getPrimalRay":       &l.primalRay,
		"Highs_getDualRay":         &l.dualRay,
	}
}

const (
	callFailed = -1 // kHighsStatusError
	rowWise    = 2  // kHighsMatrixFormatRowwise
	minimize   = 1  // kHighsObjSenseMinimize
)

// interrupts are the kinds of callback that can stop the simplex, interior-point and mixed-integer solvers.
var interrupts = []int32{1, 2, 6}

// improvingSolution is the kind of callback that shows each best solution so far.
const improvingSolution = 4

// callbackInput is the start of HighsCallbackDataIn.
type callbackInput struct{ interrupt int32 }

// A modelStatus says how a run ended.
type modelStatus int32

const (
	optimal               modelStatus = 7
	infeasible            modelStatus = 8
	unboundedOrInfeasible modelStatus = 9
	unbounded             modelStatus = 10
	objectiveBound        modelStatus = 11
	timeLimit             modelStatus = 13
	iterationLimit        modelStatus = 14
	solutionLimit         modelStatus = 16
)

func (s modelStatus) String() string {
	names := [...]string{
		"not set", "load error", "model error", "presolve error", "solve error", "postsolve error", "empty model",
		"optimal", "infeasible", "unbounded or infeasible", "unbounded", "objective bound", "objective target",
		"time limit", "iteration limit", "unknown", "solution limit", "interrupted",
	}
	if s < 0 || int(s) >= len(names) {
		return fmt.Sprint(int32(s))
	}
	return names[s]
}
