package submission

import (
	"os"
	"path"
	"path/filepath"
	"strings"

	"rexgrade/grader/submission/internal/delivery"
	"rexgrade/grader/submission/internal/document"
	"rexgrade/grader/submission/internal/locate"
	"rexgrade/spec"
)

// Read reads one student's file or folder. The error is only for a path that cannot be opened.
func Read(a *spec.Assignment, source string) (Submission, error) {
	info, err := os.Stat(source)
	if err != nil {
		return Submission{}, err
	}
	absolute, err := filepath.Abs(source)
	if err != nil {
		return Submission{}, err
	}
	s := student{Submission: Submission{ID: filepath.Base(absolute)}}
	if info.IsDir() {
		files, _, err := delivery.ListFolder(source)
		if err != nil {
			return Submission{}, err
		}
		s.files = filesOf(files...)
		for i, f := range s.files {
			s.files[i].path = path.Join(filepath.ToSlash(source), f.path)
		}
	} else {
		s.files = filesOf(delivery.OnDisk(source))
		s.ID = strings.TrimSuffix(s.ID, path.Ext(s.ID))
	}
	return newReader(a).read(s), nil
}

// Parse reads one student's answers from a file in memory. The file may be in
// any format, which its name helps to tell. Without a name it is plain text.
func Parse(a *spec.Assignment, name string, data []byte) Submission {
	s := Submission{ID: strings.TrimSuffix(name, path.Ext(name))}
	if name != "" {
		return newReader(a).read(student{Submission: s, files: filesOf(delivery.InMemory(name, data))})
	}
	return newReader(a).collect(s, func(c *collector) {
		typed, err := document.ReadText(data, &c.budget)
		if err != nil {
			c.refusal = Answer{Fault: err.Error()}
		}
		c.Read(locate.File{Document: typed, Topic: locate.Topic{Problem: -1}})
	})
}
