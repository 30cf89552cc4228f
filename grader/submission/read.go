package submission

import (
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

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
		if s.files, _, err = listFolder(source); err != nil {
			return Submission{}, err
		}
		for i, f := range s.files {
			s.files[i].path = path.Join(filepath.ToSlash(source), f.path)
		}
	} else {
		s.files = []file{{path: filepath.ToSlash(source), name: s.ID, open: opener(source)}}
		s.ID = strings.TrimSuffix(s.ID, path.Ext(s.ID))
	}
	return newReader(a).read(s), nil
}

// Parse reads one student's answers from a file in memory. The file may be in
// any format, which its name helps to tell. Without a name it is plain text.
func Parse(a *spec.Assignment, name string, data []byte) Submission {
	s := Submission{ID: strings.TrimSuffix(name, path.Ext(name))}
	if name != "" {
		return newReader(a).read(student{Submission: s, files: []file{fileOf(name, data)}})
	}
	return newReader(a).collect(s, func(c *collector) {
		typed, err := document.ReadText(data, &c.budget)
		if err != nil {
			c.refusal = Answer{Fault: err.Error()}
		}
		c.Read(locate.File{Document: typed, Topic: locate.Topic{Problem: -1}})
	})
}

// ReadClass reads a folder, a .zip, or a sheet of responses. Whatever is wrong
// with one student's work is in that student's answers, never in the error.
func ReadClass(a *spec.Assignment, source string) (class Class, err error) {
	rd := newReader(a)
	info, err := os.Stat(source)
	if err != nil {
		return Class{}, err
	}
	if info.IsDir() {
		files, clutter, err := listFolder(source)
		if err != nil {
			return Class{}, err
		}
		var warnings []string
		class = rd.readClass(slices.DeleteFunc(files, func(f file) bool {
			isAssignment := f.name == filepath.Base(a.Problems[0].Place.File) && sameFile(filepath.Join(source, f.name), a.Problems[0].Place.File)
			if isAssignment {
				warnings = append(warnings, f.path+": passed over, as it is the assignment")
			}
			return isAssignment
		}), clutter)
		class.Warnings = append(class.Warnings, warnings...)
		return class, nil
	}
	if isSheet(source) {
		return rd.readSheet(file{path: source, name: filepath.Base(source), open: opener(source)})
	}
	archive, err := os.Open(source)
	if err != nil {
		return Class{}, err
	}
	defer func() { err = errors.Join(err, archive.Close()) }()
	head := make([]byte, 4)
	if _, err := archive.ReadAt(head, 0); (err != nil || !isZip(head)) && !strings.EqualFold(path.Ext(source), ".zip") {
		return Class{}, fmt.Errorf("%s: a class is a folder, a .zip, or a .csv, .tsv or .xlsx of responses; the check command takes one student's file", source)
	}
	files, clutter, err := listZip(archive, info.Size())
	if err != nil {
		return Class{}, fmt.Errorf("%s: %w", source, err)
	}
	return rd.readClass(files, clutter), nil
}

func sameFile(a, b string) bool {
	infoA, errA := os.Lstat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// clutterWarnings names what was passed over in a class folder and could have been someone's work.
func clutterWarnings(clutter []string) (warnings []string) {
	for _, name := range clutter {
		if !strings.Contains(name, "/") && !strings.HasPrefix(name, ".git") && !strings.HasPrefix(name, "._") &&
			!slices.Contains([]string{".DS_Store", "__MACOSX", "Thumbs.db", "desktop.ini"}, name) {
			warnings = append(warnings, name+": passed over as a hidden file or a backup")
		}
	}
	return warnings
}

func (rd *reader) readClass(files []file, clutter []string) Class {
	students, warnings := group(files)
	warnings = append(warnings, clutterWarnings(clutter)...)
	if len(students) == 1 && students[0].isFolder {
		if inner, ok := rd.unwrap(students[0], clutter); ok {
			inner.Warnings = append(warnings, inner.Warnings...)
			return inner
		}
	}
	class := Class{Students: make([]Submission, len(students)), Warnings: warnings}
	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for i, s := range students {
		workers.Go(func() error {
			class.Students[i] = rd.read(s)
			return nil
		})
	}
	_ = workers.Wait() // no worker returns an error
	return class
}

// unwrap reads the only folder of a class as the class itself, if it holds
// several students. Zipping a folder gives such a wrapper.
func (rd *reader) unwrap(wrapper student, clutter []string) (Class, bool) {
	if slices.ContainsFunc(wrapper.files, func(f file) bool { return !strings.Contains(f.name, "/") && rd.ExactFile(f.name) >= 0 }) {
		return Class{}, false
	}
	var inside []string
	for _, name := range clutter {
		if name, ok := strings.CutPrefix(name, wrapper.ID+"/"); ok {
			inside = append(inside, name)
		}
	}
	class := rd.readClass(wrapper.files, inside)
	if slices.ContainsFunc(class.Students, func(s Submission) bool { return s.PlatformID != "" }) {
		return class, true
	}
	for problem := range rd.problems {
		answered := 0
		for _, s := range class.Students {
			if s.Answers[problem].Text != "" {
				answered++
			}
		}
		if answered > 1 {
			class.Warnings = append(class.Warnings, wrapper.ID+": this is the only folder, and was read as the class")
			return class, true
		}
	}
	return Class{}, false
}
