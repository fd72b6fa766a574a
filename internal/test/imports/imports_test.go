package imports

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"

	"paretoscope/internal/test/fixture"
)

// shared is what every part may import: plain data, and the smallest tools.
const shared = "engine/model engine/run internal/phrase internal/version "

// allowed says what each folder may import, besides shared and what lies within
// itself. The longest folder that holds a package rules it. A name with a slash at
// the end stands for all below it too.
var allowed = map[string]string{
	"benchmark":  "engine engine/format engine/front engine/generate",
	"cmd":        "engine/ server web internal/caption internal/columns internal/memory",
	"server":     "engine/ web internal/memory",
	"server/api": "engine/format",
	"web":        "engine/ internal/caption internal/standalone",
	"wasm":       "engine/format engine/front engine/generate server/api web/examples internal/caption internal/columns internal/standalone",
	"internal":   "engine/format",

	"web/examples":    "",
	"engine":          "",
	"engine/format":   "",
	"engine/front":    "",
	"engine/generate": "",
	"engine/model":    "",
	"engine/run":      "",

	"engine/internal":         "engine/front internal/memory",
	"engine/internal/driver":  "engine/internal/gap engine/internal/orthant engine/internal/program engine/internal/solver engine/internal/spin",
	"engine/internal/program": "engine/internal/solver",
	"engine/internal/solver":  "engine/internal/orthant engine/internal/spin engine/internal/vector",
}

// onlyIn names the one folder that may use each of these.
var onlyIn = map[string]string{
	"syscall/js":                   "wasm/internal/dom",
	"github.com/ebitengine/purego": "engine/internal/solver/highs",
	"database/sql":                 "server/internal",
}

func within(name, folder string) bool { return name == folder || strings.HasPrefix(name, folder+"/") }

func mayImport(from, imported string) bool {
	if folder, restricted := onlyIn[imported]; restricted {
		return within(from, folder)
	}
	to, ours := strings.CutPrefix(imported, "paretoscope/")
	if !ours {
		return !within(from, "engine") || imported != "net/http"
	}
	ruling := from
	for _, ruled := allowed[ruling]; !ruled; _, ruled = allowed[ruling] {
		if ruling = path.Dir(ruling); ruling == "." {
			return false
		}
	}
	return within(to, ruling) && !within(to, "internal/test") || slices.ContainsFunc(strings.Fields(shared+allowed[ruling]), func(name string) bool {
		folder, below := strings.CutSuffix(name, "/")
		return to == folder || below && within(to, folder)
	})
}

func TestImportsPointOneWay(t *testing.T) {
	root, files := os.DirFS(fixture.Root(t)), 0
	err := fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && name != "." && (entry.Name()[0] == '.' || entry.Name() == "node_modules"):
			return fs.SkipDir
		case !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go"):
			return nil
		}
		text, err := fs.ReadFile(root, name)
		if err != nil {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, text, parser.ImportsOnly)
		if err != nil {
			return err
		}
		files++
		for _, spec := range file.Imports {
			if imported, _ := strconv.Unquote(spec.Path.Value); !mayImport(path.Dir(name), imported) {
				t.Errorf("%s imports %s; see docs/architecture.md", name, imported)
			}
		}
		return nil
	})
	if err != nil || files == 0 {
		t.Fatalf("%d files were read: %v", files, err)
	}
}

func TestTheRulesRefuseTheWrongWay(t *testing.T) {
	for from, imported := range map[string]string{
		"web":                    "paretoscope/server/api",
		"internal/caption":       "paretoscope/server/api",
		"engine/internal/driver": "paretoscope/engine/internal/solver/highs",
		"wasm/internal/state":    "paretoscope/engine",
		"wasm/internal/view":     "syscall/js",
		"engine/format":          "paretoscope/engine/internal/program",
		"server":                 "paretoscope/internal/test/fixture",
		"elsewhere":              "paretoscope/engine",
	} {
		if mayImport(from, imported) {
			t.Errorf("%s may import %s", from, imported)
		}
	}
}
