package stream

import (
	"net/http"
	"time"
)

const (
	// A client that takes no data for this long is dropped, and can resume.
	writeTimeout = 30 * time.Second
	// Something goes out at least this often, which keeps proxies from closing a quiet stream.
	keepAliveInterval = 15 * time.Second
)

// A connection is one open stream.
type connection struct {
	w   http.ResponseWriter
	err error // the first failure; nothing is written after it
}

func open(w http.ResponseWriter) *connection {
	w.Header().Set("Content-Type", "text/event-stream")
	w.Header().Set("Cache-Control", "no-store, no-transform")
	w.Header().Set("X-Accel-Buffering", "no")
	c := &connection{w: w}
	c.write([]byte("retry: 1000\n"))
	return c
}

func (c *connection) write(data []byte) {
	if c.err == nil {
		c.err = http.NewResponseController(c.w).SetWriteDeadline(time.Now().Add(writeTimeout))
	}
	if c.err == nil {
		_, c.err = c.w.Write(data)
	}
}

// flush reports whether everything so far has gone out.
func (c *connection) flush() bool {
	if c.err == nil {
		c.err = http.NewResponseController(c.w).Flush()
	}
	return c.err == nil
}
