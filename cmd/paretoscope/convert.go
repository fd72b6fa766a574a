package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"paretoscope/engine/format"
	"paretoscope/engine/model"
)

type convertCommand struct {
	inputFlags `embed:""`

	To    string `enum:"lp,mps,gurobi,cplex,mof" default:"lp" help:"lp (the model language), mps, gurobi or cplex (MPS from which those solvers read every objective), or mof (MathOptFormat)."`
	Short string `placeholder:"FOLDER" help:"For a table: write a short MathProg model, and the table that it reads, into this new folder."`
}

var writers = map[string]func(io.Writer, *model.Model) error{
	"lp":     format.WriteLP,
	"mps":    format.WriteMPS,
	"gurobi": format.WriteWeightedMPS,
	"cplex":  format.WriteWeightedMPS,
	"mof":    format.WriteMOF,
}

func (c *convertCommand) Run(ctx context.Context, std *streams) error {
	if c.short = c.Short != ""; c.short && c.To != "lp" {
		return badInput{errors.New("--short writes MathProg, so it cannot go with --to")}
	}
	reading, _, err := c.reading(ctx, std)
	if err != nil {
		return err
	}
	if c.short {
		return c.writeShort(std.out, reading)
	}
	return writers[c.To](std.out, reading.Model)
}

// writeShort writes two files, and so needs a folder in which it can overwrite nothing.
func (c *convertCommand) writeShort(out io.Writer, reading *format.Reading) error {
	if len(reading.Data) == 0 {
		return badInput{errors.New("--short is for a table of candidates, and this file is a model")}
	}
	if err := os.Mkdir(c.Short, 0o777); err != nil {
		return badInput{fmt.Errorf("--short needs a new folder: %w", err)}
	}
	data := reading.Data[0]
	modelPath, tablePath := filepath.Join(c.Short, "model.mod"), filepath.Join(c.Short, data.Name)
	if err := errors.Join(os.WriteFile(modelPath, []byte(reading.Text), 0o666), os.WriteFile(tablePath, []byte(data.Text), 0o666)); err != nil {
		return err
	}
	_, err := fmt.Fprintf(out, "Solve it with: paretoscope solve %s --data %s\n", modelPath, tablePath)
	return err
}
