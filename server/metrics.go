package server

import (
	"context"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"

	"paretoscope/server/internal/store"
)

func newMetrics(s *store.Store) *prometheus.Registry {
	metrics := prometheus.NewRegistry()
	metrics.MustRegister(
		collectors.NewGoCollector(),
		collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}),
		totalsCollector{
			store:  s,
			solves: prometheus.NewDesc("paretoscope_solves", "Solves under way in the whole database.", []string{"status"}, nil),
			bytes:  prometheus.NewDesc("paretoscope_stored_bytes", "Stored size of all runs.", nil, nil),
		})
	return metrics
}

// totalsCollector reads the store at each scrape.
type totalsCollector struct {
	store         *store.Store
	solves, bytes *prometheus.Desc
}

func (c totalsCollector) Describe(descriptions chan<- *prometheus.Desc) {
	descriptions <- c.solves
	descriptions <- c.bytes
}

func (c totalsCollector) Collect(metrics chan<- prometheus.Metric) {
	counted, err := c.store.Totals(context.Background())
	if err != nil {
		metrics <- prometheus.NewInvalidMetric(c.solves, err)
		return
	}
	metrics <- prometheus.MustNewConstMetric(c.solves, prometheus.GaugeValue, float64(counted.Queued), "queued")
	metrics <- prometheus.MustNewConstMetric(c.solves, prometheus.GaugeValue, float64(counted.Running), "running")
	metrics <- prometheus.MustNewConstMetric(c.bytes, prometheus.GaugeValue, float64(counted.Bytes))
}
