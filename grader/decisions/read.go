package decisions

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"rexgrade/spec"
)

// The keys of the two lists of entries, in the order in which they are written.
var (
	mistakeKeys = []string{"problem", "like", "score", "comment"}
	answerKeys  = []string{"student", "problem", "was", "files", "read_as", "score", "deduct", "comment"}
)

// Parse reads the decisions on an assignment. An empty file has none. The name
// is for messages, and the error is [spec.Faults].
func Parse(a *spec.Assignment, name string, data []byte) (*File, error) {
	f, r := &File{name: name, source: data, assignment: a}, &reader{file: name}
	if root := r.root(data); root != nil {
		f.read(r, r.fields(root, "the decisions", "version", "late", "students", "mistakes", "answers"))
	}
	if len(r.faults) > 0 {
		return nil, r.faults
	}
	return f, nil
}

func (f *File) read(r *reader, top fields) {
	if given := r.text(top, "version"); given != "" && given != strconv.Itoa(version) {
		r.faults = nil // the keys of another version are no news
		r.fault(top["version"], "the file is of version %s, and this rexgrade reads version %d", given, version)
		return
	}
	if top["late"] != nil {
		f.late = r.latePolicy(top["late"])
	}
	for _, n := range r.list(top, "students") {
		f.students = append(f.students, r.studentEntry(n))
	}
	lines := map[[3]string]int{}
	add := func(n *yaml.Node, e Entry) {
		subject := [3]string{e.Problem, e.Student, e.Like}
		if lines[subject] > 0 && len(r.faults) == 0 {
			r.fault(n, "the entry on line %d decides on this already", lines[subject])
		}
		lines[subject], f.entries = n.Line, append(f.entries, e)
	}
	for _, n := range r.list(top, "mistakes") {
		add(n, f.readEntry(r, n, "a mistake", "like", mistakeKeys))
	}
	for _, n := range r.list(top, "answers") {
		add(n, f.readEntry(r, n, "an answer's entry", "student", answerKeys))
	}
}

func (f *File) readEntry(r *reader, n *yaml.Node, what, subject string, keys []string) Entry {
	values := r.fields(n, what, keys...)
	e := Entry{
		Student: r.text(values, "student"), Like: r.text(values, "like"), Files: r.text(values, "files"),
		ReadAs: r.text(values, "read_as"), Deduct: r.text(values, "deduct"), Comment: r.text(values, "comment"), place: r.place(n),
	}
	if values == nil || !r.require(n, values, what, "problem", subject) {
		return e
	}
	if values["was"] != nil {
		e.Was = new(r.text(values, "was"))
	}
	parsed(r, values, "deduct", parseAmount)
	if values["score"] != nil && values["deduct"] != nil {
		r.fault(values["deduct"], "an entry has either a score or a deduction, not both")
	}
	problem := parsed(r, values, "problem", f.problemNamed)
	if problem == nil {
		return e
	}
	e.Problem = problem.ID
	if problem.Kind == spec.KindManual && (values["score"] == nil || e.Like != "" || e.ReadAs != "") {
		r.fault(n, "%s is scored by hand, so each answer needs a score of its own", problem.ID)
	}
	e.Score = parsed(r, values, "score", func(text string) (*float64, error) {
		given, err := parseAmount(text)
		if err != nil || given.of(problem.Points) > problem.Points {
			return nil, fmt.Errorf("must be from 0 to the %v points of %s, and is %q", problem.Points, problem.ID, text)
		}
		return new(rounded(given.of(problem.Points))), nil
	})
	return e
}

// require reports whether an entry has some keys.
func (r *reader) require(n *yaml.Node, values fields, what string, keys ...string) bool {
	for _, key := range keys {
		if values[key] == nil || values[key].Kind == yaml.ScalarNode && strings.TrimSpace(values[key].Value) == "" {
			r.fault(n, "%s needs the key %s", what, key)
			return false
		}
	}
	return true
}

func (f *File) problemNamed(name string) (*spec.Problem, error) {
	var ids []string
	isNamed := func(known string) bool { return spec.Key(known) == spec.Key(name) }
	for _, p := range f.assignment.Problems {
		if isNamed(p.ID) || slices.ContainsFunc(p.Aliases, isNamed) {
			return p, nil
		}
		ids = append(ids, p.ID)
	}
	return nil, fmt.Errorf("%q is not in the assignment, which has %s", name, strings.Join(ids, ", "))
}
