package engine

import (
	"archive/zip"
	"bytes"
	"context"
	"path"
	"strings"

	"rexgrade/grader"
	"rexgrade/grader/diagram"
	"rexgrade/grader/report"
	"rexgrade/grader/submission"
	"rexgrade/grader/text"
)

// MaxFiles is what a phone can read, and filesLimit holds that in base64, with the names.
const MaxFiles, filesLimit = 12 << 20, MaxFiles*4/3 + 1<<16

// together is the name of the archive in which several files are read as one student's.
const together = "dropped.zip"

// A readRequest is the files that a student is about to hand in.
type readRequest struct {
	Files []droppedFile `json:"files"`
}

type droppedFile struct {
	Name string `json:"name"`
	Data []byte `json:"data"`
}

// A readReply is what grade would make of the files.
type readReply struct {
	Score    float64       `json:"score"`
	Answers  []foundAnswer `json:"answers"`
	Warnings []string      `json:"warnings"`
}

type foundAnswer struct {
	Problem string        `json:"problem"`
	Status  grader.Status `json:"status"`
	Score   float64       `json:"score"`
	// Place is empty if no answer was found.
	Place     string `json:"place"`
	IsFlagged bool   `json:"flagged"`
	HTML      string `json:"html"`
	// Text is the answer as the problem's box would have it, and Positions are those of its states.
	Text      string                   `json:"text"`
	Positions map[string]diagram.Point `json:"positions"`
}

func (e *Engine) read(ctx context.Context, request readRequest) (readReply, error) {
	name, data, err := asOneFile(request.Files)
	if err != nil {
		return readReply{}, err
	}
	work := submission.Parse(e.assignment, name, data)
	result, err := e.grader.Grade(ctx, submission.Class{Students: []submission.Submission{work}}, grader.Options{Hints: true})
	if err != nil {
		return readReply{}, err
	}
	student := result.ForStudent(result.Students[0]).Students[0]
	unpacked := strings.NewReplacer(together+"/", "", together+": ", "")
	reply := readReply{Score: student.Score, Warnings: []string{}}
	for _, warning := range student.Warnings {
		reply.Warnings = append(reply.Warnings, text.Printable(unpacked.Replace(warning)))
	}
	for i, p := range e.assignment.Problems {
		a := &student.Answers[i]
		details, err := report.AnswerHTML(p, a)
		if err != nil {
			return readReply{}, err
		}
		found := foundAnswer{
			Problem: p.ID, Status: a.Status, Score: a.Score, IsFlagged: len(a.Review) > 0, HTML: unpacked.Replace(string(details)),
			Text: Retyped(p, work.Answers[i]), Positions: work.Answers[i].Positions,
		}
		if a.Place.File != "" && a.Status != grader.Missing {
			found.Place = text.Printable(unpacked.Replace(a.Place.String()))
		}
		reply.Answers = append(reply.Answers, found)
	}
	return reply, nil
}

// asOneFile returns the only file, or an archive of them all.
func asOneFile(files []droppedFile) (name string, data []byte, err error) {
	switch {
	case len(files) == 0:
		return "", nil, ErrRequest
	case len(files) == 1:
		return path.Base(files[0].Name), files[0].Data, nil
	}
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, f := range files {
		entry, err := archive.CreateHeader(&zip.FileHeader{Name: path.Base(f.Name), Method: zip.Store})
		if err != nil {
			return "", nil, ErrRequest // the name is too long
		}
		_, _ = entry.Write(f.Data) // a buffer takes all that it is given
	}
	err = archive.Close()
	return together, packed.Bytes(), err
}
