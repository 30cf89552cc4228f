package practice

import (
	"context"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"rexgrade/grader"
	"rexgrade/grader/submission"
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
		{"POST", "http://localhost/check", `{"problem": "quiet", "answer": "abb", "word": "b"}`, 200, `"tried":"Your regexp does not make b."`, "abba"},
		{"POST", "http://localhost/check", `{"problem": "open", "answer": "(a{999}){9999}"}`, 200, "over the limit", "correct"},
		{"POST", "http://localhost/check", `{"problem": "none"}`, 400, "names a problem", "open"},
		{"POST", "http://localhost/check", `{"answer": "` + strings.Repeat("a", maxRequest), 413, "512 KiB", "aaa"},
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

func TestTheDownloadIsGradedAsThePageIs(t *testing.T) {
	a, err := spec.Parse("a.yaml", []byte(`
alphabet: ab
problems:
  - {id: q1, answer: manual}
  - {id: q2, solution: a*b}
  - {id: q3, answer: dfa, given: a*b}
  - {id: q4, answer: words, count: {in: 1, out: 1}, given: a*b}
`))
	if err != nil {
		t.Fatal(err)
	}
	g, err := grader.New(a)
	if err != nil {
		t.Fatal(err)
	}
	s := &site{assignment: a, grader: g}
	want := []grader.Status{grader.Unscored, grader.Correct, grader.Correct, grader.Correct}
	for _, boxes := range [][]string{
		{"It is not regular.", "a*b", "start: s\naccept: f\ns a -> s\ns b -> f", "in: b\nout: ε"},
		{"1. Take a^n.\n\n2. Pump it.\nq2: b", "# any a's\nx = a*\nx b # then b", "state a b\n->s s f\n*f - -", "in: ab out: a"},
		{"x = b\nstart: p\nin: a", "b |\n  aa*b", "# mine\nstart: q1\naccept: q2\n\nq1 a -> q1\nq1 b -> q2", "out: \"ba\"\nin: aab"},
	} {
		var file strings.Builder
		for i, typed := range boxes {
			file.WriteString(entry(a.Problems[i], typed))
		}
		work := submission.Parse(a, "answers.txt", []byte(file.String()))
		result, err := g.Grade(t.Context(), submission.Class{Students: []submission.Submission{work}}, grader.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for i, graded := range result.Students[0].Answers {
			shown, _, err := s.grade(t.Context(), i, boxes[i])
			if err != nil || shown.Status != want[i] || graded.Status != want[i] || shown.Regexp != graded.Regexp {
				t.Errorf("%q is %s as %q on the page (%v), and %s as %q in the download", boxes[i], shown.Status, shown.Regexp, err, graded.Status, graded.Regexp)
			}
		}
	}
}
