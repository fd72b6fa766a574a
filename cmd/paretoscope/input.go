package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/alecthomas/kong"

	"paretoscope/engine/format"
	"paretoscope/engine/format/workbook"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
)

// inputFlags name a model file and settle what it leaves open.
type inputFlags struct {
	File string `arg:"" help:"A model (LP, MPS, MathProg, MathOptFormat) or a table of candidates (CSV, Excel); - for standard input."`

	Objective []string `group:"Reading a file" sep:"none" placeholder:"min:NAME" help:"Make a row or variable of the model a further objective, as min:NAME or max:NAME. May be repeated."`
	Encoding  string   `group:"Reading a file" placeholder:"NAME" help:"The file's code page, such as windows-1251 or shift_jis."`
	Decimal   string   `group:"Reading a file" placeholder:"point|comma" help:"The decimal mark, which settles what 1,234 means."`

	Data []string `group:"Reading MathProg" sep:"none" placeholder:"FILE" help:"A data section, or a CSV or Excel table that the model reads. May be repeated."`
	Set  []string `group:"Reading MathProg" sep:"none" placeholder:"NAME=VALUE" help:"Give a scalar parameter this value. May be repeated."`

	Max      []string `group:"Reading a table" sep:"none" placeholder:"COLUMN" help:"Maximise a column's total. May be repeated. The column count is the number of items taken."`
	Min      []string `group:"Reading a table" sep:"none" placeholder:"COLUMN" help:"Minimise a column's total. May be repeated."`
	Limit    []string `group:"Reading a table" sep:"none" placeholder:"LIMIT" help:"Limit a column's total, such as 'cost<=500'. May be repeated."`
	Group    []string `group:"Reading a table" sep:"none" placeholder:"LIMIT" help:"How many to take from each group, such as 'region<=2', or from one: 'region:North>=1'. May be repeated."`
	Quantity string   `group:"Reading a table" placeholder:"N|any|COLUMN" help:"Take items in whole quantities up to this; once at most by default."`
	Names    string   `group:"Reading a table" placeholder:"COLUMN" help:"The column that names the items."`
	Sheet    string   `group:"Reading a table" placeholder:"NAME" help:"The worksheet to read."`
	Empty    string   `group:"Reading a table" placeholder:"zero|skip" help:"Count an empty cell as 0, or leave its row out."`
	Totals   string   `group:"Reading a table" placeholder:"skip|keep" help:"Leave out a row that may be a total, or keep it as an item."`

	short bool     // ask for the short model of a table
	typed []string // the names of the flags, in the order of the command line
}

// AfterApply is kong's hook. It lets objectives keep the order in which they were typed.
func (f *inputFlags) AfterApply(ctx *kong.Context) error { //nolint:unparam // kong fixes the signature
	f.typed = nil
	for _, step := range ctx.Path {
		if step.Flag != nil {
			f.typed = append(f.typed, step.Flag.Name)
		}
	}
	return nil
}

// reading reads the model, and says on standard error how it did.
func (f *inputFlags) reading(ctx context.Context, std *streams) (*format.Reading, format.Options, error) {
	options, err := f.options()
	if err != nil {
		return nil, options, badInput{err}
	}
	data, err := load(f.File, std.in)
	if err != nil {
		return nil, options, badInput{err}
	}
	if options.Data, err = f.dataFiles(std.in); err != nil {
		return nil, options, badInput{fmt.Errorf("--data: %w", err)}
	}
	reading, err := workbook.ReadContext(ctx, data, options)
	if fault, ok := errors.AsType[*format.Error](err); ok {
		return nil, options, badInput{fmt.Errorf("%s: %s%s", f.place(fault.File, fault.Line, fault.Column), fault.Message, advice(fault.Question))}
	} else if err != nil {
		return nil, options, err
	}
	fmt.Fprintf(std.err, "%s: read as %s\n", f.place("", 0, 0), reading.Dialect)
	for _, note := range reading.Notes {
		fmt.Fprintf(std.err, "%s: note: %s\n", f.place(note.File, note.Line, note.Column), note.Message)
	}
	return reading, options, nil
}

func (f *inputFlags) options() (options format.Options, err error) {
	options.Decimal, options.ShortModel = format.DecimalMark(f.Decimal), f.short
	options.Table = format.Table{
		Sheet: f.Sheet, Names: f.Names, Quantity: f.Quantity,
		Empty: format.EmptyCells(f.Empty), Totals: format.TotalRows(f.Totals),
	}
	if options.Objectives, err = f.objectives(); err != nil {
		return options, err
	}
	if options.Set, err = f.parameters(); err != nil {
		return options, err
	}
	if options.Encoding, err = workbook.Encoding(f.Encoding); err != nil {
		return options, fmt.Errorf("--encoding: %w", err)
	}
	if options.Table.Limits, err = parseLimits("--limit", f.Limit); err != nil {
		return options, err
	}
	options.Table.Groups, err = parseLimits("--group", f.Group)
	return options, err
}

func (f *inputFlags) objectives() (objectives []format.Objective, err error) {
	values := map[string][]string{"objective": f.Objective, "max": f.Max, "min": f.Min}
	for _, flag := range f.typed {
		if len(values[flag]) == 0 {
			continue
		}
		sense, name := flag, values[flag][0]
		values[flag] = values[flag][1:]
		if flag == "objective" {
			typed := name
			if sense, name, _ = strings.Cut(typed, ":"); name == "" {
				return nil, fmt.Errorf("--objective: expected min:NAME or max:NAME, found %q", typed)
			}
		}
		objectives = append(objectives, format.Objective{Name: name, Sense: model.Sense(sense)})
	}
	return objectives, nil
}

// dataFiles loads the only files that a MathProg model may read.
func (f *inputFlags) dataFiles(in io.Reader) (files run.Files, err error) {
	for _, path := range f.Data {
		data, err := load(path, in)
		if err != nil {
			return nil, err
		}
		files = append(files, run.File{Name: path, Bytes: data})
	}
	return files, nil
}

func (f *inputFlags) parameters() (run.Parameters, error) {
	set := run.Parameters{}
	for _, pair := range f.Set {
		name, value, ok := strings.Cut(pair, "=")
		if name = strings.TrimSpace(name); !ok || name == "" {
			return nil, fmt.Errorf("--set: expected NAME=VALUE, found %q", pair)
		}
		set[name] = strings.TrimSpace(value)
	}
	return set, nil
}

func parseLimits(flag string, texts []string) (limits []format.Limit, err error) {
	for _, text := range texts {
		limit, err := format.ParseLimit(text)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", flag, err)
		}
		limits = append(limits, limit)
	}
	return limits, nil
}

// advice names the flags that answer a question.
func advice(q *format.Question) string {
	if q == nil {
		return ""
	}
	switch q.Topic {
	case format.AskObjectives:
		return "\nName a row or a variable as a further objective with --objective min:NAME or max:NAME." +
			choices("Rows", q.Rows) + choices("Variables", q.Variables)
	case format.AskTable:
		var numeric []string
		for _, c := range q.Table.Columns {
			if c.Numeric {
				numeric = append(numeric, c.Name)
			}
		}
		return "\nChoose with --max COLUMN, --min COLUMN and --limit \"COLUMN<=NUMBER\"." + choices("Columns of numbers", numeric)
	case format.AskDecimal:
		return "\nSay which with --decimal point or --decimal comma."
	case format.AskEmpty:
		return "\nFill it in, count such cells as 0 with --empty zero, or leave their rows out with --empty skip."
	case format.AskTotals:
		return "\nLeave it out with --totals skip, or make it a candidate with --totals keep."
	}
	return ""
}

func choices(title string, names []string) string {
	const most = 15
	if len(names) == 0 {
		return ""
	}
	list := fmt.Sprintf("%q", names[:min(len(names), most)])
	if list = list[1 : len(list)-1]; len(names) > most {
		list += " and more"
	}
	return "\n" + title + ": " + list
}

// load stops one byte past the limit, which is enough for the file to be refused.
func load(path string, in io.Reader) ([]byte, error) {
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer file.Close()
		in = file
	}
	return io.ReadAll(io.LimitReader(in, format.MaxBytes+1))
}

func (f *inputFlags) place(file string, line, column int) string {
	name := cmp.Or(file, f.File)
	if name == "-" {
		name = "stdin"
	}
	if line == 0 {
		return name
	}
	return fmt.Sprintf("%s:%d:%d", name, line, column)
}
