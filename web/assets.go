// Package web serves the page: its HTML, and the WebAssembly module, script and
// stylesheet that make builds into the binary.
package web

import (
	"compress/gzip"
	"crypto/sha256"
	"embed"
	"encoding/hex"
	"io"
	"io/fs"
	"net/http"
	"path"
	"strconv"
	"strings"
	"sync"

	"paretoscope/internal/standalone"
)

// Each asset is here twice, as NAME.gz and NAME.br. Before make has run, there
// are none.
//
//go:embed all:built
var embedded embed.FS

const forEver = "public, max-age=31536000, immutable"

var contentTypes = map[string]string{
	".css":   "text/css; charset=utf-8",
	".js":    "text/javascript; charset=utf-8",
	".svg":   "image/svg+xml",
	".wasm":  "application/wasm",
	".woff2": "font/woff2",
}

var version = sync.OnceValue(func() string {
	hash := sha256.New()
	names, _ := fs.Glob(embedded, "built/*.br") // the pattern is well formed
	for _, name := range names {
		data, _ := embedded.ReadFile(name) // just listed
		hash.Write(data)
	}
	return hex.EncodeToString(hash.Sum(nil)[:6])
})

// Version changes whenever an asset does.
func Version() string { return version() }

func isBuilt() bool {
	_, err := fs.Stat(embedded, "built/app.wasm.gz")
	return err == nil
}

// assetPath is relative to the site's root. It holds the version, so that
// browsers may keep the asset for ever.
func assetPath(name string) string { return "assets/" + Version() + "/" + name }

// Assets serves the paths under /assets/.
func Assets() http.Handler { return assets{embedded} }

type assets struct{ files fs.FS }

func (a assets) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	name, current := strings.CutPrefix(r.URL.Path, "/"+assetPath(""))
	if current && name == standalone.ProgramAsset {
		a.serveProgram(w)
		return
	}
	coding, suffix := "gzip", ".gz"
	if accepts(r, "br") {
		coding, suffix = "br", ".br"
	}
	file, err := a.files.Open("built/" + name + suffix)
	if !current || err != nil {
		http.NotFound(w, r)
		return
	}
	defer file.Close()

	var body io.Reader = file
	header := w.Header()
	if info, err := file.Stat(); err == nil && accepts(r, coding) {
		header.Set("Content-Encoding", coding)
		header.Set("Content-Length", strconv.FormatInt(info.Size(), 10))
	} else if body, err = gzip.NewReader(file); err != nil {
		http.Error(w, "this asset is damaged; build again with make", http.StatusInternalServerError)
		return
	}
	header.Set("Content-Type", contentTypes[path.Ext(name)])
	header.Set("Cache-Control", forEver)
	header.Add("Vary", "Accept-Encoding")
	_, _ = io.Copy(w, body) // fails only if the client has left
}

// serveProgram serves what the page needs to export itself.
func (a assets) serveProgram(w http.ResponseWriter) {
	program, err := standaloneProgram(a.files)
	if err != nil {
		http.Error(w, err.Error(), http.StatusNotFound)
		return
	}
	w.Header().Set("Content-Type", "text/plain; charset=utf-8")
	w.Header().Set("Cache-Control", forEver)
	_, _ = io.WriteString(w, program) // fails only if the client has left
}

func accepts(r *http.Request, coding string) bool {
	for offer := range strings.SplitSeq(r.Header.Get("Accept-Encoding"), ",") {
		name, weight, _ := strings.Cut(strings.ReplaceAll(offer, " ", ""), ";q=")
		if name == coding {
			q, err := strconv.ParseFloat(weight, 64)
			return err != nil || q > 0
		}
	}
	return false
}
