// Package method holds the methods, one a file. A method only chooses the next
// question to ask; package driver does the rest. Everything here maximises.
package method

import (
	"paretoscope/engine/internal/search"
	"paretoscope/engine/run"
)

// All is the one table of methods, in the order that "auto" prefers them. The
// flags, the page's menu and the API's description follow it.
var All = []search.Method{
	{Method: about(run.MethodBoxes, "Boxes", whole), Search: boxes},
	{Method: about(run.MethodSpread, "Spread", "points"), Search: spread},
	{Method: about(run.MethodGPBAC, "GPBA-C", whole, "cardinality"), Search: gpbaC},
	{Method: about(run.MethodGPBAB, "GPBA-B", whole, "uniformity", "cardinality"), Search: gpbaB},
	{Method: about(run.MethodGPBAA, "GPBA-A", whole, "coverage", "cardinality"), Search: gpbaA},
	{Method: about(run.MethodSaugmecon, "SAUGMECON", whole), Search: saugmecon},
	{Method: about(run.MethodAugmecon2, "AUGMECON2", whole, "cardinality"), Search: augmecon2, Nadir: run.NadirPayoff},
	{Method: about(run.MethodEpsilon, "Plain epsilon", whole), Search: epsilon},
	{Method: about(run.MethodElastic, "Elastic", whole), Search: elastic},
	{Method: about("priority", "Priorities", "priority"), Search: priority},
	{Method: about("wish", "Closest to a wish", "wish"), Search: wish},
	{Method: about("gap", "Within a gap", "gap"), Search: withinGap, OwnSetUp: true},
	{Method: about("pieces", "Exact pieces", whole), Search: exactPieces, OwnSetUp: true, Pieces: piecesApply},
	{Method: about(run.MethodSupported, "Supported points", whole), Search: supported, OwnSetUp: true},
}

// whole stands for no option that asks for less than the whole front.
const whole = ""

func about(name, title string, takes ...string) run.Method {
	return run.Method{Name: name, Title: title, Takes: takes}
}
