package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/alecthomas/kong"
	"github.com/getkin/kin-openapi/openapi3"

	"paretoscope/engine/run"
	"paretoscope/server/api"
	"paretoscope/web"
)

// Each file in testdata/released lists what one release offered other programs.
func TestReleasedFlagsKeysAndRoutesRemain(t *testing.T) {
	surface := slices.Concat(flagsOffered(t), keysOffered(), routesOffered(t))
	slices.Sort(surface)
	if name := os.Getenv("PARETOSCOPE_RECORD"); name != "" {
		if err := os.WriteFile("testdata/released/"+name+".txt", []byte(strings.Join(slices.Compact(surface), "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	files, _ := filepath.Glob("testdata/released/*.txt")
	if len(files) == 0 {
		t.Fatal("no release is recorded")
	}
	for _, file := range files {
		recorded, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(recorded)) {
			if _, found := slices.BinarySearch(surface, strings.TrimSpace(line)); !found {
				t.Errorf("%s has this, and today's product does not: %s", file, line)
			}
		}
	}
}

func flagsOffered(t *testing.T) (lines []string) {
	parser, err := kong.New(&commands{}, kong.Vars{"methods": ""})
	if err != nil {
		t.Fatal(err)
	}
	for _, command := range parser.Model.Children {
		if command.Hidden {
			continue
		}
		lines = append(lines, fmt.Sprintf("command %s, with %d arguments", command.Name, len(command.Positional)))
		for _, flag := range command.Flags {
			name := fmt.Sprintf("flag %s --%s", command.Name, flag.Name)
			lines = append(lines, fmt.Sprintf("%s, switch %t, default %q", name, flag.IsBool(), flag.Default))
			if flag.Short != 0 {
				lines = append(lines, fmt.Sprintf("%s is -%c", name, flag.Short))
			}
			for _, variable := range flag.Envs {
				lines = append(lines, name+" reads "+variable)
			}
			if flag.Enum != "" {
				for _, value := range flag.EnumSlice() {
					lines = append(lines, name+" takes "+value)
				}
			}
		}
	}
	return lines
}

func keysOffered() (lines []string) {
	var visit func(path string, t reflect.Type)
	visit = func(path string, t reflect.Type) {
		_, ownForm := reflect.New(t).Interface().(json.Marshaler)
		switch kind := t.Kind(); {
		case ownForm:
			lines = append(lines, "key "+path+" "+t.Name())
		case kind == reflect.Pointer:
			visit(path, t.Elem())
		case kind == reflect.Slice || kind == reflect.Map:
			visit(path+map[reflect.Kind]string{reflect.Slice: "[]", reflect.Map: "{}"}[kind], t.Elem())
		case kind == reflect.Struct:
			for _, field := range reflect.VisibleFields(t) {
				if key, options, _ := strings.Cut(field.Tag.Get("json"), ","); key != "" && key != "-" {
					visit(path+"."+key, field.Type)
					if options == "" {
						lines = append(lines, "key "+path+"."+key+" is always there")
					}
				}
			}
		default:
			lines = append(lines, "key "+path+" "+kind.String())
		}
	}
	for name, value := range map[string]any{
		"result": run.Result{}, "entry": run.Entry{}, "new-run": api.NewRun{}, "created": api.Created{}, "run": api.Run{},
		"continue": api.Continue{}, "trace": api.Trace{}, "failure": api.Failure{}, "import": api.Import{}, "imported": api.Imported{},
		api.EventPoints: api.Points{}, api.EventWithdrawn: api.Withdrawn{}, api.EventProgress: api.Progress{}, api.EventDone: api.Done{},
	} {
		visit(name, reflect.TypeOf(value))
	}
	return lines
}

// A test of the routes holds their description to what is served.
func routesOffered(t *testing.T) (lines []string) {
	doc, err := openapi3.NewLoader().LoadFromFile("../../server/internal/routes/openapi.yaml")
	if err != nil {
		t.Fatal(err)
	}
	for path, item := range doc.Paths.Map() {
		for method, operation := range item.Operations() {
			route := "route " + method + " " + path
			for status := range operation.Responses.Map() {
				lines = append(lines, route+" answers "+status)
			}
			for _, parameter := range slices.Concat(item.Parameters, operation.Parameters) {
				lines = append(lines, route+" takes "+parameter.Value.Name+" in the "+parameter.Value.In)
			}
		}
	}
	return lines
}

// The release declared api.Run itself. It is now an alias, which apidiff cannot follow.
func TestAReleasedProgramStillCompiles(t *testing.T) {
	r := api.Run{
		Result: run.Result{Status: run.Complete}, ID: "id", Model: "# A title", Options: run.Options{},
		Parent: "parent", Created: time.Time{}, Position: 1,
	}
	var page strings.Builder
	if err := web.WritePage(&page, web.Page{Run: &r}); err != nil || !strings.Contains(page.String(), "A title") {
		t.Errorf("error %v, page %.300s", err, &page)
	}
}
