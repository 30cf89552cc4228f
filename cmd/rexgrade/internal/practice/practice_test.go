package practice

import (
	"context"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"rexgrade/cmd/rexgrade/internal/practice/engine"
	"rexgrade/grader"
	"rexgrade/spec"
)

func handler(t *testing.T) http.Handler {
	a, err := spec.Parse("a.yaml", []byte(`
alphabet: ab
problems:
  - {id: open, predicate: w == "abba", solution: (ab)(ba)}
  - {id: quiet, predicate: w == "abba", feedback: verdict}
`))
	if err != nil {
		t.Fatal(err)
	}
	g, err := grader.New(a)
	if err != nil {
		t.Fatal(err)
	}
	return NewServer(a, g, nil, &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1), Port: 80}, func(warning string) { t.Error(warning) }).Handler
}

func TestRequests(t *testing.T) {
	h := handler(t)
	for _, c := range []struct {
		method, url, body string
		status            int
		has, lacks        string
	}{
		{"GET", "http://localhost/", "", 200, `data-problem="quiet"`, "(ab)(ba)"},
		{"GET", "http://localhost/", "", 200, "<title>", "abba"},
		{"GET", "http://example.test/", "", 403, "only to localhost", "quiet"},
		{"GET", "http://localhost/a.yaml", "", 404, "not found", "abba"},
		{"POST", "http://localhost/check", `{"problem": "open", "answer": "abb"}`, 200, "Missed words", "A repair"},
		{"POST", "http://localhost/check", `{"problem": "open", "answer": "x = ab\nx ba"}`, 200, `"status":"correct","score":10`, "(ab)"},
		{"POST", "http://localhost/check", `{"problem": "quiet", "answer": "abb", "word": "b"}`, 200, `"tried":"Your regexp does not match b."`, "abba"},
		{"POST", "http://localhost/check", `{"problem": "open", "answer": "(a{999}){9999}"}`, 200, "over the limit", "correct"},
		{"GET", "http://localhost/problem.js", "", 200, "class Problem", "abba"},
		{"GET", "http://localhost/page.html", "", 404, "not found", "define"},
		{"POST", "http://localhost/read", `{"files": [{"name": "open.txt", "data": "YWJiYQ=="}]}`, 200, `"status":"correct"`, "(ab)"},
		{"POST", "http://localhost/read", strings.Repeat(" ", engine.Limit("read")+1), 413, "12 MiB", "abba"},
		{"POST", "http://localhost/check", `{"problem": "none"}`, 400, "names a problem", "open"},
		{"POST", "http://localhost/check", `{"answer": "` + strings.Repeat("a", engine.Limit("check")), 413, "512 KiB", "aaa"},
	} {
		reply := httptest.NewRecorder()
		h.ServeHTTP(reply, httptest.NewRequest(c.method, c.url, strings.NewReader(c.body)))
		body, _ := io.ReadAll(reply.Body)
		if reply.Code != c.status || !strings.Contains(string(body), c.has) || strings.Contains(string(body), c.lacks) ||
			!strings.HasPrefix(reply.Header().Get("Content-Security-Policy"), "default-src 'none'") {
			t.Errorf("%s %.60s: got %d\n%s", c.url, c.body, reply.Code, body)
		}
	}
}

func TestOneAddressCannotTakeEveryPlace(t *testing.T) {
	g := newGate()
	entered, release := make(chan bool), make(chan bool)
	for range cap(g.places) / 2 {
		go g.pass(t.Context(), "greedy", func() {
			entered <- true
			<-release
		})
		<-entered
	}
	defer close(release)
	impatient, cancel := context.WithCancel(t.Context())
	cancel()
	if g.pass(impatient, "greedy", func() {}) || !g.pass(t.Context(), "classmate", func() {}) {
		t.Error("the greedy address got more than half of the places, or its classmate got none")
	}
}
