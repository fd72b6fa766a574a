package server

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"runtime"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"golang.org/x/sync/errgroup"

	"paretoscope/internal/version"
	"paretoscope/server/internal/store"
	"paretoscope/server/internal/worker"
)

const (
	recoveryInterval = time.Second
	expiryInterval   = 10 * time.Minute
	shutdownTimeout  = 5 * time.Second
	// transferTimeout bounds one upload or download. Event streams lift it.
	transferTimeout = 10 * time.Minute
	// defaultThreads keeps one run from taking all of a large machine.
	defaultThreads = 4
)

// A node is one server or worker process.
type node struct {
	solving  solving
	listener net.Listener // nil for a worker without an address
	store    *store.Store
	log      *slog.Logger
	metrics  *prometheus.Registry
}

func openNode(ctx context.Context, addr listenAddress, at location, flags solving, logs io.Writer) (_ *node, err error) {
	n := &node{solving: flags, log: flags.logger(logs)}
	defer func() {
		if err != nil {
			n.close()
		}
	}()
	listening := "none"
	if addr != "" {
		if n.listener, err = net.Listen("tcp", string(addr)); err != nil {
			return nil, fmt.Errorf("%w; choose another address with --addr", err)
		}
		listening = n.listener.Addr().String()
	}
	kept := "PostgreSQL" // its address may hold a password
	if at.Database != "" {
		n.store, err = store.OpenPostgres(ctx, at.Database, n.log)
	} else if kept, err = at.folder(); err == nil {
		n.store, err = store.OpenSQLite(ctx, kept, n.log)
	}
	if err != nil {
		return nil, err
	}
	n.metrics = newMetrics(n.store)
	n.log.Info("started", "version", version.String(), "addr", listening, "store", kept, "workers", flags.slots())
	return n, nil
}

func (n *node) close() {
	if n.listener != nil {
		n.listener.Close()
	}
	if n.store != nil {
		n.store.Close()
	}
}

func (n *node) onLoopback() bool {
	return n.listener != nil && n.listener.Addr().(*net.TCPAddr).IP.IsLoopback()
}

// run does the node's work until ctx is done, and then shuts down in order.
func (n *node) run(ctx context.Context, handler http.Handler, retention time.Duration) error {
	group, ctx := errgroup.WithContext(ctx)
	if n.listener != nil {
		group.Go(func() error { return n.serve(ctx, handler) })
	}
	if flags := n.solving; flags.slots() > 0 {
		group.Go(func() error {
			return worker.Run(ctx, n.store, worker.Settings{
				Slots: flags.slots(), Threads: cmp.Or(int(flags.Threads), min(runtime.GOMAXPROCS(0), defaultThreads)),
				HiGHSLibrary: flags.HighsLib, Memory: int64(flags.MaxMemory), Points: int(flags.MaxPoints),
				RunBytes: int64(flags.MaxRunSize), TotalBytes: int64(flags.MaxStorage),
			}, n.log, n.metrics)
		})
	}
	group.Go(func() error {
		n.repeat(ctx, recoveryInterval, "recovering interrupted runs", n.store.Recover)
		return nil
	})
	if retention > 0 {
		group.Go(func() error {
			n.repeat(ctx, min(max(retention/10, time.Second), expiryInterval), "deleting old runs",
				func(ctx context.Context) (int, error) { return n.store.Expire(ctx, retention) })
			return nil
		})
	}
	defer n.log.Info("stopped")
	return group.Wait()
}

func (n *node) serve(ctx context.Context, handler http.Handler) error {
	server := &http.Server{
		Handler:           handler,
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       transferTimeout,
		WriteTimeout:      transferTimeout,
		IdleTimeout:       2 * time.Minute,
		MaxHeaderBytes:    64 << 10,
		ErrorLog:          slog.NewLogLogger(n.log.Handler(), slog.LevelWarn),
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(n.listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownTimeout)
	defer cancel()
	if err := server.Shutdown(ctx); !errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	return server.Close()
}

// repeat does a task now and after every interval, and logs what came of it.
func (n *node) repeat(ctx context.Context, interval time.Duration, task string, do func(context.Context) (int, error)) {
	for {
		if done, err := do(ctx); err != nil && ctx.Err() == nil {
			n.log.Error(task, "error", err)
		} else if done > 0 {
			n.log.Info(task, "count", done)
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(interval):
		}
	}
}
