package mathprog_test

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/mathprog"
	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/internal/test/fixture"
)

const glpkExamples = "/usr/share/doc/glpk-utils/examples"

// exceptions are the examples of GLPK that are not compared, and why.
var exceptions = map[string]string{
	"sql/sudoku_mysql.mod":   "reads a database",
	"sql/sudoku_odbc.mod":    "reads a database",
	"sql/transp_mysql.mod":   "reads a database",
	"sql/transp_odbc.mod":    "reads a database",
	"sorting.mod":            "draws random numbers",
	"mfasp.mod":              "draws random numbers",
	"mfvsp.mod":              "draws random numbers",
	"threads/clustering.mod": "draws random numbers",
}

// slow are the models that glpsol takes seconds over.
var slow = map[string]bool{
	"huge.mod": true, "numbrix.mod": true, "tiling.mod": true,
	"disney.dat": true, "knot.dat": true, "light.dat": true, "mum.dat": true, "petro.dat": true, "swing.dat": true,
}

func needGlpsol(t testing.TB) {
	t.Helper()
	_, err := exec.LookPath("glpsol")
	if _, missing := os.Stat(filepath.Join(glpkExamples, "transp.mod")); err == nil && missing == nil {
		return
	}
	if os.Getenv("CI") == "true" {
		t.Fatal("glpsol or its examples are missing; install glpk-utils")
	}
	t.Skip("glpsol or its examples are missing; install glpk-utils")
}

// expand reads a model up to, but without, the demand for two objectives.
func expand(t testing.TB, text string, in mathprog.Input) (*builder.Builder, error) {
	in.Decode = func(data []byte) (*source.File, error) { return source.Decode(data, nil, source.MaxBytes) }
	file, err := in.Decode([]byte(text))
	if err != nil {
		return nil, err
	}
	b := builder.New(file, builder.Options{})
	_, err = mathprog.Read(t.Context(), b, in)
	return b, err
}

func readFile(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func filesAt(t testing.TB, paths ...string) (files run.Files) {
	for _, path := range paths {
		files = append(files, run.File{Name: filepath.Base(path), Bytes: []byte(readFile(t, path))})
	}
	return files
}

// glpsol returns the command that expands a model, in a folder that holds it and its files.
func glpsol(t testing.TB, text string, files run.Files) *exec.Cmd {
	command := exec.CommandContext(t.Context(), "glpsol", "--check", "--math", "model.mod")
	command.Dir = t.TempDir()
	for _, f := range append(run.Files{{Name: "model.mod", Text: text}}, files...) {
		if err := os.WriteFile(filepath.Join(command.Dir, f.Name), append([]byte(f.Text), f.Bytes...), 0o600); err != nil {
			t.Fatal(err)
		}
		if strings.HasSuffix(f.Name, ".dat") {
			command.Args = append(command.Args, "--data", f.Name)
		}
	}
	return command
}

// A matrix holds every number of a model under a key such as "row c[1] upper" or "c[1] × x[2]".
type matrix map[string]float64

func matrixOf(m *model.Model) matrix {
	numbers := matrix{}
	row := func(name string, terms []model.Term, lower, upper float64) {
		numbers["row "+name+" lower"], numbers["row "+name+" upper"] = lower, upper
		for _, t := range terms {
			numbers[name+" × "+m.Variables[t.Variable].Name] = t.Coefficient
		}
	}
	for i, o := range m.Objectives {
		if row(o.Name, o.Terms, math.Inf(-1), math.Inf(1)); i == 0 { // glpsol gives no more of the others
			numbers["sense"], numbers["constant"] = o.Sense.Sign(), o.Constant
		}
	}
	for _, c := range m.Constraints {
		row(c.Name, c.Terms, c.Lower, c.Upper)
	}
	for _, v := range m.Variables {
		numbers["column "+v.Name+" lower"], numbers["column "+v.Name+" upper"] = v.Lower, v.Upper
		if v.Integer {
			numbers["column "+v.Name+" integer"] = 1
		}
	}
	return numbers
}

func number(text string) float64 {
	x, _ := strconv.ParseFloat(text, 64)
	return x
}

// readGLPK reads GLPK's own text format, in which an objective is also a free row.
func readGLPK(text string) matrix {
	numbers, names, kinds, integer := matrix{}, map[string]string{}, map[string]string{}, false
	for line := range strings.Lines(text) {
		switch f := strings.SplitN(strings.TrimSuffix(line, "\n"), " ", 4); f[0] {
		case "p":
			integer, numbers["sense"] = f[1] == "mip", model.Sense(f[2]).Sign()
		case "i", "j":
			kinds[f[0]+f[1]] = strings.Join(f[2:], " ")
		case "n":
			if f[1] == "z" {
				numbers["constant"] = 0
			} else if f[1] != "p" {
				names[f[1]+f[2]] = f[3]
			}
		case "a":
			if f[1] != "0" {
				numbers[names["i"+f[1]]+" × "+names["j"+f[2]]] = number(f[3])
			} else if f[2] == "0" {
				numbers["constant"] = number(f[3])
			}
		}
	}
	if _, hasObjective := numbers["constant"]; !hasObjective {
		delete(numbers, "sense")
	}
	for id, name := range names {
		if id[0] == 'i' {
			numbers.setLimits("row "+name, kinds[id], "s 0")
		} else if kind, bounds, _ := strings.Cut(kinds[id], " "); !integer {
			numbers.setLimits("column "+name, kinds[id], "l 0")
		} else if numbers.setLimits("column "+name, bounds, "d 0 1"); kind != "c" {
			numbers["column "+name+" integer"] = 1
		}
	}
	return numbers
}

func (m matrix) setLimits(name, written, usual string) {
	if written == "" {
		written = usual
	}
	f := strings.Fields(written)
	m[name+" lower"], m[name+" upper"] = math.Inf(-1), math.Inf(1)
	if x := number(f[min(1, len(f)-1)]); strings.ContainsAny(f[0], "lds") && x > -1e20 {
		m[name+" lower"] = x
	}
	if x := number(f[len(f)-1]); strings.ContainsAny(f[0], "uds") && x < 1e20 {
		m[name+" upper"] = x
	}
}

// differences lists the numbers that differ by more than the rounding of floating point.
func differences(got, want matrix) (list []string) {
	for _, side := range []matrix{got, want} {
		for key := range side {
			x, here := got[key]
			y, there := want[key]
			if here != there && !strings.Contains(key, "×") || x != y && !(math.Abs(x-y) <= 1e-12*max(1, min(math.Abs(x), math.Abs(y)))) {
				list = append(list, fmt.Sprintf("%s is %v (%t), and %v (%t) for glpsol", key, x, here, y, there))
			}
		}
	}
	return list
}

func compareWithGlpsol(t *testing.T, text string, files run.Files) {
	t.Helper()
	command := glpsol(t, text, files)
	command.Args = append(command.Args, "--wglp", "model.glp")
	if output, err := command.CombinedOutput(); err != nil {
		t.Fatalf("glpsol: %v\n%s", err, output)
	}
	b, err := expand(t, text, mathprog.Input{Files: files})
	if err != nil {
		t.Fatal(err)
	}
	if list := differences(matrixOf(&b.Model), readGLPK(readFile(t, filepath.Join(command.Dir, "model.glp")))); list != nil {
		t.Errorf("%d differences, such as\n%s", len(list), strings.Join(list[:min(len(list), 5)], "\n"))
	}
}

func glob(folder string, patterns ...string) (paths []string) {
	for _, pattern := range patterns {
		found, _ := filepath.Glob(filepath.Join(folder, pattern))
		paths = append(paths, found...)
	}
	return paths
}

// compareFolder compares each model in a folder, alone if it can stand so and with each of its data files.
func compareFolder(t *testing.T, root string) {
	for _, path := range glob(root, "*.mod", "*/*.mod") {
		name, _ := filepath.Rel(root, path)
		if exceptions[name] != "" {
			t.Logf("%s is not compared: it %s", name, exceptions[name])
			continue
		}
		folder, text := filepath.Dir(path), readFile(t, path)
		sections := glob(folder, strings.TrimSuffix(filepath.Base(path), ".mod")+"*.dat")
		if folder != root {
			sections = glob(folder, "*.dat")
		}
		if len(sections) == 0 || strings.Contains(text, "\ndata;") {
			t.Run(name, func(t *testing.T) {
				if slow[name] {
					fixture.Long(t)
				}
				compareWithGlpsol(t, text, filesAt(t, glob(folder, "*.csv", "*.dbf")...))
			})
		}
		for _, section := range sections {
			t.Run(name+"+"+filepath.Base(section), func(t *testing.T) {
				if slow[filepath.Base(section)] {
					fixture.Long(t)
				}
				compareWithGlpsol(t, text, filesAt(t, section))
			})
		}
	}
}

func TestGLPKExamplesExpandAsForGlpsol(t *testing.T) {
	needGlpsol(t)
	compareFolder(t, glpkExamples)
}

func TestRealModelsExpandAsForGlpsol(t *testing.T) {
	needGlpsol(t)
	compareFolder(t, fixture.Shared(t, "real/mathprog"))
}
