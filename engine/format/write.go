package format

import (
	"io"

	"paretoscope/engine/format/internal/lp"
	"paretoscope/engine/format/internal/mof"
	"paretoscope/engine/format/internal/mps"
	"paretoscope/engine/model"
)

// WriteLP writes m in the model language.
func WriteLP(w io.Writer, m *model.Model) error { return lp.Write(w, m) }

// WriteMPS writes m as free MPS, with an N row for each objective. If their
// senses differ, a weight of -1 reverses those unlike the first, as Gurobi and
// CPLEX have it.
func WriteMPS(w io.Writer, m *model.Model) error { return mps.Write(w, m) }

// WriteWeightedMPS writes m as Gurobi and CPLEX write a model with several
// objectives. From WriteMPS they read only the first, if the senses agree.
func WriteWeightedMPS(w io.Writer, m *model.Model) error { return mps.WriteWeighted(w, m) }

// WriteMOF writes m as MathOptFormat. That format has one sense for all
// objectives, so those unlike the first are negated; a key that other readers
// pass over lets Read undo it.
func WriteMOF(w io.Writer, m *model.Model) error { return mof.Write(w, m) }
