// Package review serves the page on which an instructor decides on a graded class.
//
// The class is graded once. The store (store.go) applies the decisions file to
// that result, and the queue (queue.go) lists what there is to decide. A form on
// the page becomes changes to the file's entries (answer.go, mistake.go), which
// are saved on top of whatever the file holds by then (save.go).
package review

import (
	"context"
	"crypto/rand"
	"io"
	"net/http"
	"time"

	"rexgrade/grader"
	"rexgrade/grader/report"
	"rexgrade/grader/submission"
	"rexgrade/spec"
)

// A Config is the class to review, and the ways to its files.
type Config struct {
	Assignment *spec.Assignment
	Grader     *grader.Grader
	Class      submission.Class
	// Automatic is the class's result without decisions.
	Automatic *grader.Result
	// Decisions is the path of the decisions file, which need not be there yet.
	Decisions string
	// WriteWhole writes a file whole or not at all, and returns when it is on the disk.
	WriteWhole func(path string, write func(io.Writer) error) error
	// ReadFile returns the contents of one of a submission's Files.
	ReadFile func(path string) ([]byte, error)
	// PageNames returns the file name of each student's feedback page.
	PageNames func([]grader.Student) []string
	// Gradebook is the path of an exported gradebook to fill in, or "".
	Gradebook        string
	GradebookOptions report.GradebookOptions
	// Command is the command line that gives the same grades as the page.
	Command string
	// Warn is told of a failure that has cost no decision.
	Warn func(string)
}

// A site is the page of one class.
type site struct {
	*Config
	store *store
	// token is the secret at the start of the page's paths.
	token string
	// answers finds any student's answer by its key.
	answers map[string]position
	hinted  hintedClass
}

// NewServer returns the server of the page, and the page's path, which holds a
// random token. If the decisions file has a fault, the error is [spec.Faults].
func NewServer(ctx context.Context, config Config) (server *http.Server, path string, err error) {
	s := &site{Config: &config, store: &store{Config: &config}, token: rand.Text(), answers: map[string]position{}}
	for i, student := range config.Automatic.Students {
		for j := range student.Answers {
			at := position{i, j}
			s.answers[answerKey(config.Automatic, at)] = at
		}
	}
	now, err := s.store.read(ctx)
	if err != nil {
		return nil, "", err
	}
	if now.fault != nil {
		return nil, "", now.fault
	}
	server = &http.Server{Handler: s.guarded(), ReadHeaderTimeout: 5 * time.Second, IdleTimeout: time.Minute, MaxHeaderBytes: 64 << 10}
	return server, "/" + s.token + "/", nil
}
