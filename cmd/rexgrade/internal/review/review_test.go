package review

import (
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rexgrade/grader"
	"rexgrade/grader/submission"
	"rexgrade/spec"
)

const assignment = `
version: 1
title: Test
alphabet: ab
problems:
  - {id: one, solution: (a|b)*a}
  - {id: two, solution: a*b}
  - {id: three, solution: ab*}
`

// smallClass has one invalid answer, a mistake of two students, and two single mistakes.
var smallClass = map[string]string{
	"student-01.txt": "one: (a|b*a\n",
	"student-02.txt": "one: a*\ntwo: b\n",
	"student-03.txt": "one: a*a*\nthree: a\n",
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// configure grades a class of these files.
func configure(t *testing.T, files map[string]string) Config {
	folder := t.TempDir()
	for name, text := range files {
		must(0, os.MkdirAll(filepath.Dir(filepath.Join(folder, name)), 0o777))
		must(0, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666))
	}
	a := must(spec.Parse("hw.yaml", []byte(assignment)))
	g, class := must(grader.New(a)), must(submission.ReadClass(a, folder))
	return Config{
		Assignment: a, Grader: g, Class: class, Automatic: must(g.Grade(t.Context(), class, grader.Options{})),
		Decisions: filepath.Join(t.TempDir(), "decisions.yaml"),
		WriteWhole: func(path string, write func(io.Writer) error) error {
			var out strings.Builder
			err := write(&out)
			if err != nil {
				return err
			}
			return os.WriteFile(path, []byte(out.String()), 0o666)
		},
		ReadFile: func(path string) ([]byte, error) { return submission.ReadFile(folder, path) },
		PageNames: func(students []grader.Student) (names []string) {
			for _, s := range students {
				names = append(names, s.ID+".html")
			}
			return names
		},
		Warn: func(warning string) { t.Error(warning) },
	}
}

// A client uses one server as the page does.
type client struct {
	*testing.T
	Config
	handler http.Handler
	path    string
}

func serve(t *testing.T, config Config) client {
	server, path, err := NewServer(t.Context(), config)
	if err != nil {
		t.Fatal(err)
	}
	return client{t, config, server.Handler, path}
}

func (c client) request(method, path, body string) *http.Request {
	if !strings.HasPrefix(path, "/") {
		path = c.path + path
	}
	return httptest.NewRequest(method, "http://127.0.0.1:8000"+path, strings.NewReader(body))
}

func (c client) send(r *http.Request) *httptest.ResponseRecorder {
	reply := httptest.NewRecorder()
	c.handler.ServeHTTP(reply, r)
	return reply
}

func (c client) get(path string) *httptest.ResponseRecorder {
	return c.send(c.request(http.MethodGet, path, ""))
}

func (c client) post(path string, f form) *httptest.ResponseRecorder {
	return c.send(c.request(http.MethodPost, path, string(must(json.Marshal(f)))))
}

func decoded[T listing | item | fragment | filledGradebook](c client, reply *httptest.ResponseRecorder) (value T) {
	c.Helper()
	err := json.Unmarshal(reply.Body.Bytes(), &value)
	if err != nil {
		c.Fatalf("%d %s", reply.Code, reply.Body)
	}
	return value
}

func (c client) queue() listing       { return decoded[listing](c, c.get("queue")) }
func (c client) open(key string) item { return decoded[item](c, c.get("item/"+key)) }
func (c client) html(path string) string {
	return decoded[fragment](c, c.get(path)).HTML
}

// decide opens an item, types the fields that are given, and saves.
func (c client) decide(key string, typed form) listing {
	c.Helper()
	typed.Key, typed.Stamp = key, c.open(key).Form.Stamp
	return decoded[listing](c, c.post("decide", typed))
}

func (c client) undo() *httptest.ResponseRecorder {
	return c.post("undo", form{Key: c.queue().LastKey})
}

func (c client) onDisk() string     { return string(must(readIfThere(c.Decisions))) }
func (c client) edit(source string) { must(0, os.WriteFile(c.Decisions, []byte(source), 0o666)) }

func (c client) has(text string, wanted ...string) {
	c.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			c.Errorf("%q is not in\n%s", want, text)
		}
	}
}

func (c client) lacks(text string, unwanted ...string) {
	c.Helper()
	for _, word := range unwanted {
		if strings.Contains(text, word) {
			c.Errorf("%q is in\n%s", word, text)
		}
	}
}

func (c client) refuses(reply *httptest.ResponseRecorder, status int, want string) {
	c.Helper()
	if reply.Code != status || !strings.Contains(reply.Body.String(), want) {
		c.Errorf("got %d %s, want %d with %q", reply.Code, reply.Body, status, want)
	}
}
