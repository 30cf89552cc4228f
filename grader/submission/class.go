package submission

import (
	"slices"
	"strings"

	"rexgrade/grader/internal/parallel"
	"rexgrade/grader/submission/internal/delivery"
	"rexgrade/spec"
)

// Options overrule what ReadClass otherwise recognises.
type Options struct {
	// Platform is one of Platforms. It is an error if the class does not fit it.
	Platform string
	// IDColumn is the heading of the column that says whose each row of a sheet is.
	IDColumn string
}

// Platforms returns the names that Options.Platform may have. The last is "plain", which stands for none.
func Platforms() []string { return delivery.Platforms() }

// ReadClass reads a folder, a .zip, or a sheet of responses. Whatever is wrong
// with one student's work is in that student's answers, never in the error.
func ReadClass(a *spec.Assignment, source string) (class Class, err error) {
	return Options{}.ReadClass(a, source)
}

// ReadClass is the function ReadClass with options.
func (o Options) ReadClass(a *spec.Assignment, source string) (Class, error) {
	rd := newReader(a)
	homework := delivery.Assignment{File: a.Problems[0].Place.File, OfHeading: rd.ofHeading}
	for _, p := range a.Problems {
		homework.Problems = append(homework.Problems, p.ID)
	}
	var class Class
	err := delivery.Open(source, homework, delivery.Options(o), func(d delivery.Delivery) { class = rd.readClass(d) })
	return class, err
}

func (rd *reader) readClass(d delivery.Delivery) Class {
	if d.Inner != nil {
		inner, isClass := rd.unwrap(d)
		if isClass {
			return inner
		}
	}
	class := Class{Students: make([]Submission, len(d.Students)), Platform: d.Platform, Warnings: d.Warnings}
	parallel.Each(len(d.Students), 0, func(i int) { class.Students[i] = rd.readStudent(&d.Students[i]) })
	return class
}

func (rd *reader) readStudent(d *delivery.Student) Submission {
	s := Submission{ID: d.ID, PlatformID: d.PlatformID, Late: d.Late, Receipt: Receipt(d.Receipt), Warnings: slices.Clip(d.Warnings)}
	switch {
	case d.Response != nil:
		return rd.readRow(s, *d.Response)
	case len(d.Attempts) > 1:
		return rd.readAttempts(s, d.Attempts, d.Stamps)
	}
	return rd.read(student{s, filesOf(d.Attempts[0]...)})
}

// unwrap reads the only folder of a delivery as the class itself, if it holds
// several students. Zipping a folder gives such a wrapper.
func (rd *reader) unwrap(d delivery.Delivery) (Class, bool) {
	wrapper := d.Students[0]
	if slices.ContainsFunc(wrapper.Attempts[0], func(f delivery.File) bool { return !strings.Contains(f.Name, "/") && rd.ExactFile(f.Name) >= 0 }) {
		return Class{}, false
	}
	class := rd.readClass(*d.Inner)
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
