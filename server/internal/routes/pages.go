package routes

import (
	"bytes"
	"errors"
	"net/http"

	"paretoscope/server/internal/store"
	"paretoscope/web"
)

func (s *server) homePage(w http.ResponseWriter, r *http.Request) error {
	return s.writePage(w, r, http.StatusOK, web.Page{})
}

func (s *server) runPage(embed bool) handler {
	return func(w http.ResponseWriter, r *http.Request) error {
		state, source, err := s.read(r)
		switch {
		case errors.Is(err, store.ErrNotFound):
			return s.writePage(w, r, http.StatusNotFound, web.Page{NotFound: true, Embed: embed})
		case err != nil:
			return err
		}
		return s.writePage(w, r, http.StatusOK, web.Page{Run: withoutPoints(state, source), Points: state.Points, Embed: embed})
	}
}

func (s *server) writePage(w http.ResponseWriter, r *http.Request, status int, page web.Page) error {
	page.Base, page.URL = s.prefix(), s.address(r, r.URL.EscapedPath())
	var html bytes.Buffer
	if err := web.WritePage(&html, page); err != nil {
		return err
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.Header().Set("Cache-Control", "no-cache")
	w.Header().Set("Content-Security-Policy", web.Policy(page.Embed))
	if r.PathValue("id") != "" {
		w.Header().Set("X-Robots-Tag", "noindex") // the link is the permission to read
	}
	w.WriteHeader(status)
	_, _ = html.WriteTo(w)
	return nil
}
