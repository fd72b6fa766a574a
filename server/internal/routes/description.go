package routes

import (
	"bytes"
	_ "embed"
	"net/http"
	"strings"

	"paretoscope/engine"
	"paretoscope/engine/run"
)

//go:embed openapi.yaml
var descriptionTemplate []byte

// Description returns the API's OpenAPI document, with the engine's methods filled in.
func Description() []byte {
	names := []string{run.MethodAuto}
	for _, method := range engine.Methods() {
		names = append(names, method.Name)
	}
	return bytes.Replace(descriptionTemplate, []byte("$METHODS"), []byte(strings.Join(names, ", ")), 1)
}

func sendDescription(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Type", "application/yaml")
	_, _ = w.Write(Description())
}
