// Package practice is the page on which students try their answers, and its server. The
// server stores nothing, and no solution or predicate leaves it.
package practice

import (
	"bytes"
	"net"
	"net/http"
	"time"

	"golang.org/x/net/netutil"

	"rexgrade/cmd/rexgrade/internal/loopback"
	"rexgrade/cmd/rexgrade/internal/practice/engine"
	"rexgrade/grader"
	"rexgrade/grader/submission"
	"rexgrade/spec"
)

const maxConnections = 2000

type server struct {
	engine *engine.Engine
	gate   *gate
	warn   func(string)
}

// NewServer returns the server of an assignment's page, which starts from the
// given answers, if any. It tells warn what the instructor should know.
func NewServer(a *spec.Assignment, g *grader.Grader, start []submission.Answer, address net.Addr, warn func(string)) *http.Server {
	s := &server{engine: engine.New(a, g), gate: newGate(), warn: warn}
	view := newPage(a, start)
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		_ = templates().ExecuteTemplate(w, "page", view) // it fails only if the browser has gone
	})
	for name, data := range Assets() {
		mux.HandleFunc("GET /"+name, func(w http.ResponseWriter, r *http.Request) {
			http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(data))
		})
	}
	for _, operation := range engine.Operations() {
		mux.HandleFunc("POST /"+operation, s.ask(operation))
	}
	return &http.Server{
		Handler:           guarded(http.NewCrossOriginProtection().Handler(mux), address),
		ReadHeaderTimeout: 5 * time.Second, ReadTimeout: 15 * time.Second, WriteTimeout: 30 * time.Second,
		IdleTimeout: time.Minute, MaxHeaderBytes: 32 << 10,
	}
}

// Limit bounds the connections that a listener has open.
func Limit(l net.Listener) net.Listener { return netutil.LimitListener(l, maxConnections) }

// guarded sets the security headers. On loopback it also refuses other host
// names, by which a web site could have a browser read the student's answers.
func guarded(next http.Handler, address net.Addr) http.Handler {
	private := loopback.Is(address.String())
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy", serverPolicy)
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Referrer-Policy", "no-referrer")
		header.Set("Cache-Control", "no-store")
		if private && !loopback.Is(r.Host) {
			http.Error(w, "This page is served only to localhost.", http.StatusForbidden)
			return
		}
		next.ServeHTTP(w, r)
	})
}
