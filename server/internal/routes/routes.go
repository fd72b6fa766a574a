// Package routes is the HTTP face of the server.
package routes

import (
	"context"
	"log/slog"
	"net/http"
	"net/netip"
	"net/url"
	"runtime"
	"strings"
	"sync/atomic"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"paretoscope/server/internal/store"
	"paretoscope/server/internal/stream"
	"paretoscope/web"
)

// Settings say who may ask for what. For the limits, zero means none.
type Settings struct {
	PublicURL      *url.URL // without a final slash; nil if clients connect directly
	TrustedProxies []netip.Prefix
	Loopback       bool // whether only this machine can connect
	Key            string

	Capacity   store.Capacity
	RunTime    time.Duration
	Points     int
	ModelBytes int64
	ReadTime   time.Duration // of the child that reads a model
	Memory     int64         // likewise
	Streams    int
	Requests   int // a minute, from one address
	Starts     int // likewise
}

type server struct {
	Settings
	store   *store.Store
	hub     *stream.Hub
	log     *slog.Logger
	metrics *prometheus.Registry
	closing context.Context // done when the server begins to shut down

	requests, starts *rates
	streams          atomic.Int64
	// A slot is held for each model being read, in this process or in a child.
	ownSlots, childSlots chan struct{}
}

// routes is every route. openapi.yaml describes them, and a test holds it to this.
func (s *server) routes() map[string]http.Handler {
	return map[string]http.Handler{
		"POST /api/v1/runs":                 s.handle(s.create),
		"GET /api/v1/runs/{id}":             s.handle(s.get),
		"DELETE /api/v1/runs/{id}":          s.handle(s.delete),
		"GET /api/v1/runs/{id}/events":      s.handle(s.events),
		"GET /api/v1/runs/{id}/trace":       s.handle(s.trace),
		"POST /api/v1/runs/{id}/cancel":     s.handle(s.cancel),
		"POST /api/v1/runs/{id}/continue":   s.handle(s.resume),
		"PUT /api/v1/runs/{id}/view":        s.handle(s.present),
		"GET /api/v1/runs/{id}/view":        s.handle(s.view),
		"GET /api/v1/runs/{id}/view/events": s.handle(s.viewEvents),
		"POST /api/v1/import":               s.handle(s.importFile),
		"GET /api/v1/openapi.yaml":          http.HandlerFunc(sendDescription),

		"GET /{$}":                  s.handle(s.homePage),
		"GET /r/{id}":               s.handle(s.runPage(false)),
		"GET /r/{id}/embed":         s.handle(s.runPage(true)),
		"GET /assets/{file...}":     web.Assets(),
		"GET /manifest.webmanifest": web.Manifest(),

		"GET /healthz": s.handle(s.health),
		"GET /metrics": promhttp.HandlerFor(s.metrics, promhttp.HandlerOpts{ErrorHandling: promhttp.ContinueOnError}),
	}
}

// New returns the handler of a server. Its event streams end when closing is done.
func New(closing context.Context, st *store.Store, settings Settings, log *slog.Logger, metrics *prometheus.Registry) http.Handler {
	s := newServer(closing, st, settings, log, metrics)
	return s.assemble(s.routes())
}

// NewMonitor returns the handler of a worker, which has only health and metrics.
func NewMonitor(st *store.Store, settings Settings, log *slog.Logger, metrics *prometheus.Registry) http.Handler {
	s := newServer(context.Background(), st, settings, log, metrics)
	all := s.routes()
	return s.assemble(map[string]http.Handler{"GET /healthz": all["GET /healthz"], "GET /metrics": all["GET /metrics"]})
}

func newServer(closing context.Context, st *store.Store, settings Settings, log *slog.Logger, metrics *prometheus.Registry) *server {
	return &server{
		Settings: settings, store: st, hub: stream.NewHub(st), log: log, metrics: metrics, closing: closing,
		requests:   newRates(settings.Requests, "requests"),
		starts:     newRates(settings.Starts, "new runs"),
		ownSlots:   make(chan struct{}, runtime.GOMAXPROCS(0)),
		childSlots: make(chan struct{}, runtime.GOMAXPROCS(0)),
	}
}

func (s *server) assemble(routes map[string]http.Handler) http.Handler {
	mux := http.NewServeMux()
	for pattern, handler := range routes {
		mux.Handle(pattern, handler)
	}
	mux.Handle("/", s.handle(func(w http.ResponseWriter, r *http.Request) error { return noRoute(mux, w, r) }))
	return s.underPrefix(s.observed(s.guarded(mux)))
}

// noRoute gives the answers that the mux would, but as JSON.
func noRoute(mux *http.ServeMux, w http.ResponseWriter, r *http.Request) error {
	var allowed []string
	for _, method := range []string{http.MethodGet, http.MethodPost, http.MethodPut, http.MethodDelete} {
		if _, pattern := mux.Handler(&http.Request{Method: method, URL: r.URL}); pattern != "/" {
			allowed = append(allowed, method)
		}
	}
	if allowed == nil {
		return refuse(http.StatusNotFound, "There is nothing at this address.")
	}
	w.Header().Set("Allow", strings.Join(allowed, ", "))
	return refuse(http.StatusMethodNotAllowed, "This address takes only %s.", strings.Join(allowed, " or "))
}

func (s *server) health(w http.ResponseWriter, r *http.Request) error {
	if err := s.store.Health(r.Context()); err != nil {
		return err
	}
	return answer(w, http.StatusOK, map[string]string{"status": "ok"})
}
