package routes

import (
	"net/http"

	"paretoscope/server/api"
	"paretoscope/server/internal/input"
)

// importFile turns a file of any kind into the text of a model. It stores nothing.
func (s *server) importFile(w http.ResponseWriter, r *http.Request) error {
	// With a key, an import counts as a start, or it would be a quicker way to guess the key.
	if s.Key != "" {
		if err := s.starts.spend(s.client(r)); err != nil {
			return err
		}
	}
	if err := s.checkKey(r); err != nil {
		return err
	}
	var asked api.Import
	if err := readJSON(w, r, s.ModelBytes, &asked); err != nil {
		return err
	}
	if len(asked.File) == 0 {
		return refuse(http.StatusBadRequest, `The file is empty. Send {"file": "its bytes in base64"}.`)
	}
	reply, err := s.readInput(r.Context(), input.Request{Import: &asked}, asked.Data)
	if err != nil {
		return err
	}
	return answer(w, http.StatusOK, reply.Imported)
}
