package review

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"sync"
	"time"

	"rexgrade/grader"
	"rexgrade/grader/report"
)

// maxGradebook is far above the size of the gradebook of a large course.
const maxGradebook = 64 << 20

// An export is a file that the page offers.
type export struct {
	// hints is true where the grade command finds them too.
	hints bool
	write func(*site, io.Writer, *grader.Result) error
}

var exports = map[string]export{
	"report.html":  {hints: true, write: reportAs("html")},
	"grades.csv":   {write: reportAs("csv")},
	"grades.xlsx":  {write: reportAs("xlsx")},
	"grades.json":  {write: reportAs("json")},
	"feedback.zip": {hints: true, write: (*site).writeFeedback},
}

func reportAs(format string) func(*site, io.Writer, *grader.Result) error {
	return func(_ *site, w io.Writer, r *grader.Result) error {
		return report.Write(w, r, report.Options{Format: format})
	}
}

func (s *site) writeFeedback(w io.Writer, r *grader.Result) error {
	archive := zip.NewWriter(w)
	for i, name := range s.PageNames(r.Students) {
		page, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Now()})
		if err != nil {
			return err
		}
		err = report.Write(page, r.ForStudent(r.Students[i]), report.Options{Format: "html", Detailed: true})
		if err != nil {
			return err
		}
	}
	return archive.Close()
}

// A hintedClass is the automatic result with hints. They are slow to find, so that waits until an export needs them.
type hintedClass struct {
	mutex  sync.Mutex
	result *grader.Result
}

func (h *hintedClass) grade(ctx context.Context, c *Config) (result *grader.Result, err error) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if h.result == nil {
		h.result, err = c.Grader.Grade(ctx, c.Class, grader.Options{Hints: true})
	}
	return h.result, err
}

// finalResult returns the grades as the file on the disk decides them.
func (s *site) finalResult(ctx context.Context, hints bool) (*grader.Result, error) {
	var hinted *grader.Result
	var err error
	if hints {
		hinted, err = s.hinted.grade(ctx, s.Config)
	}
	if err != nil {
		return nil, err
	}
	now, err := s.store.read(ctx)
	switch {
	case err != nil:
		return nil, err
	case now.fault != nil:
		return nil, conflict("nothing is exported while the decisions file has a fault: " + now.fault.Error())
	case hints:
		return now.file.Apply(ctx, s.Grader, hinted, grader.Options{Hints: true})
	}
	return now.result, nil
}

func (s *site) serveExport(w http.ResponseWriter, r *http.Request) error {
	name := r.PathValue("name")
	wanted, found := exports[name]
	if !found {
		return fmt.Errorf("there is no export %q", name)
	}
	result, err := s.finalResult(r.Context(), wanted.hints)
	if err != nil {
		return err
	}
	var file bytes.Buffer
	err = wanted.write(s, &file, result)
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", "application/octet-stream")
	w.Header().Set("Content-Disposition", "attachment; filename="+name)
	_, err = file.WriteTo(w)
	return err
}

// A filledGradebook is a gradebook with the grades in it, and what to know before uploading it.
type filledGradebook struct {
	Data  []byte   `json:"data"`
	Notes []string `json:"notes"`
}

// serveGradebook fills in the gradebook that was sent, or else the one that the command named.
func (s *site) serveGradebook(w http.ResponseWriter, r *http.Request) error {
	query := r.URL.Query()
	exported, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxGradebook))
	switch {
	case err != nil:
		return fmt.Errorf("the gradebook did not arrive, or is over the limit of %d MiB: %w", maxGradebook>>20, err)
	case query.Get("picked") == "true":
	case s.Gradebook == "":
		return errors.New("pick the gradebook that you exported from your platform")
	default:
		exported, err = os.ReadFile(s.Gradebook)
	}
	if err != nil {
		return err
	}
	result, err := s.finalResult(r.Context(), true)
	if err != nil {
		return err
	}
	options := s.GradebookOptions
	options.Column, options.KeepGrades = query.Get("column"), query.Get("keep") == "true"
	filled, notes, err := options.Fill(exported, result)
	if err != nil {
		return err
	}
	return jsonReply(w).Encode(filledGradebook{Data: filled, Notes: append(undecidedNotes(result), notes...)})
}

// undecidedNotes names the answers whose scores would go into a gradebook although nobody has read them.
func undecidedNotes(r *grader.Result) []string {
	notes := []string{}
	for _, student := range r.Students {
		for i := range student.Answers {
			answer := &student.Answers[i]
			if needsReading(answer) && !hasOwnEntry(answer) {
				notes = append(notes, fmt.Sprintf("%s, %s is %s, and has not been reviewed", student.ID, answer.Problem, answer.Status))
			}
		}
	}
	return notes
}
