// Package delivery turns a folder, an archive or a sheet into students, each
// with their files or their row. It reads no answers.
//
// The platform is recognised once, for the whole delivery (platforms.go), and
// each platform has a file of its own.
//
//   - A folder or an archive is listed (list.go). The platform says whose each
//     entry is, and the uploads are gathered by student (students.go).
//   - A sheet is split into rows (formats.go). The platform says which columns
//     hold answers (sheet.go, questions.go). The other columns tell the students
//     apart (identity.go), and one row counts for each (responses.go).
//
// Nothing is dropped silently: an entry is a student's, or a warning names it.
package delivery

import (
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// A Delivery is a class's work, sorted by student and not yet read.
type Delivery struct {
	// Students are in the order of their ids, which all differ.
	Students []Student
	// Platform is "" for plain files and sheets.
	Platform string
	Warnings []string
	// Inner is set if the delivery is one plain folder. It is that folder read as
	// the class. Only the answers can tell whether it is a class or one student's work.
	Inner *Delivery
}

// A Student is one student's or one group's work.
type Student struct {
	ID string
	// PlatformID is the number that the platform's gradebook has for the student or the group.
	PlatformID string
	Late       bool
	Receipt
	// Attempts are the files, by when they were uploaded. The latest come first.
	Attempts [][]File
	// Stamps say when each attempt came.
	Stamps []Stamp
	// Response is the student's row, if the delivery is a sheet.
	Response *Response
	Warnings []string
}

// A Stamp is the platform's late mark and time on an upload.
type Stamp struct {
	Late      bool
	Submitted string
}

// A Receipt is what a platform says about who handed work in, and when. Any of it may be unknown.
type Receipt struct {
	Name      string
	Logins    []string
	Group     bool
	Submitted string
}

// An Assignment is what sorting a delivery needs to know of the homework.
type Assignment struct {
	// File is the assignment's own file, which may lie among the students'.
	File string
	// Problems are the problems' ids.
	Problems []string
	// OfHeading returns the problem that a heading names exactly, or that it alone mentions; or -1.
	OfHeading func(heading string) (problem int, exact bool)
}

// Options overrule what is otherwise recognised.
type Options struct {
	// Platform is one of Platforms.
	Platform string
	// IDColumn is the heading of the column that says whose each row of a sheet is.
	IDColumn string
}

// Open sorts a folder, a .zip or a sheet by student, and passes the result to use.
// The students' files can be read until use returns.
func Open(source string, a Assignment, o Options, use func(Delivery)) error {
	if o.Platform != "" && !slices.Contains(Platforms(), o.Platform) {
		return fmt.Errorf("--platform %s is not known; the platforms are %s", o.Platform, strings.Join(Platforms(), ", "))
	}
	return list(source, func(l listing) error {
		if l.sheet != nil {
			d, err := readSheet(*l.sheet, a, o)
			if err == nil {
				use(d)
			}
			return err
		}
		if o.IDColumn != "" {
			return fmt.Errorf("%s: --id-column is for a sheet of responses, and this is a folder or an archive", source)
		}
		own := slices.IndexFunc(l.files, func(f File) bool {
			return f.Name == filepath.Base(a.File) && sameFile(filepath.Join(source, f.Name), a.File)
		})
		var warnings []string
		if own >= 0 {
			warnings = []string{l.files[own].Path + ": ignored, as it is the assignment"}
			l.files = slices.Delete(l.files, own, own+1)
		}
		d := sortFiles(l.files, l.clutter, o.Platform)
		if o.Platform != "" && o.Platform != plain && d.Platform != o.Platform {
			return fmt.Errorf("%s: %w", source, misfit(o.Platform, false))
		}
		d.Warnings = append(d.Warnings, warnings...)
		use(d)
		return nil
	})
}

// A listing is what a source holds: files, or one sheet.
type listing struct {
	files   []File
	clutter []string
	sheet   *File
}

// list passes what a source holds to use. An archive is open until use returns.
func list(source string, use func(listing) error) (err error) {
	info, err := os.Stat(source)
	if err != nil {
		return err
	}
	if info.IsDir() {
		files, clutter, err := ListFolder(source)
		if err != nil {
			return err
		}
		return use(listing{files: files, clutter: clutter})
	}
	if isSheet(source) {
		sheet := OnDisk(source)
		return use(listing{sheet: &sheet})
	}
	archive, err := os.Open(source)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, archive.Close()) }()
	head := make([]byte, 4)
	_, err = archive.ReadAt(head, 0)
	if (err != nil || !IsZip(head)) && !strings.EqualFold(path.Ext(source), ".zip") {
		return fmt.Errorf("%s: a class is a folder, a .zip, or a .csv, .tsv or .xlsx of responses; the check command takes one student's file", source)
	}
	files, clutter, err := ListZip(archive, info.Size())
	if err != nil {
		return fmt.Errorf("%s: %w", source, err)
	}
	return use(listing{files: files, clutter: clutter})
}

func sameFile(a, b string) bool {
	infoA, errA := os.Lstat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
