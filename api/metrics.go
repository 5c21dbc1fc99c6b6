package api

import (
	"context"
	"math"
	"net/http"
	"strconv"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"matroiddb/internal/query"
)

type metrics struct {
	handler   http.Handler
	requests  *prometheus.CounterVec
	durations *prometheus.HistogramVec
}

func newMetrics(service *query.Service) *metrics {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	factory := promauto.With(registry)
	factory.NewGaugeFunc(prometheus.GaugeOpts{Name: "matroiddb_matroids", Help: "Stored matroids; NaN while the store cannot be read."},
		func() float64 {
			snapshot, err := service.Snapshot(context.Background())
			if err != nil {
				return math.NaN()
			}
			return float64(snapshot.Count(query.Filter{}).Total)
		})
	factory.NewGaugeFunc(prometheus.GaugeOpts{Name: "matroiddb_computations", Help: "Hard computations that are running."},
		func() float64 { return float64(service.Computing()) })
	return &metrics{
		handler: promhttp.HandlerFor(registry, promhttp.HandlerOpts{DisableCompression: true}),
		requests: factory.NewCounterVec(prometheus.CounterOpts{Name: "matroiddb_requests_total", Help: "Requests answered."},
			[]string{"route", "status"}),
		durations: factory.NewHistogramVec(prometheus.HistogramOpts{
			Name: "matroiddb_request_duration_seconds", Help: "Time to answer.", Buckets: prometheus.ExponentialBuckets(0.0001, 4, 10),
		}, []string{"route"}),
	}
}

func (m *metrics) record(route string, status int, took time.Duration) {
	m.requests.WithLabelValues(route, strconv.Itoa(status)).Inc()
	m.durations.WithLabelValues(route).Observe(took.Seconds())
}

// ServeHTTP serves the metrics.
//
//	@Summary	Get metrics for Prometheus
//	@ID			metrics
//	@Tags		service
//	@Produce	plain
//	@Success	200	{string}	string	"The text format of Prometheus"
//	@Router		/metrics [get]
func (m *metrics) ServeHTTP(w http.ResponseWriter, r *http.Request) { m.handler.ServeHTTP(w, r) }
