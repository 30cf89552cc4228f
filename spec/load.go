package spec

import (
	"cmp"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"
	"gopkg.in/yaml.v3"

	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
	"rexgrade/grader/text"
)

// formatVersion is the newest version of the assignment format.
const formatVersion = 1

// maxFile is far more than a course's worth of problems with their automata.
const maxFile = 8 << 20

// Load reads an assignment file. If the file has faults, the error is [Faults].
func Load(path string) (*Assignment, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(file, maxFile+1))
	if err := errors.Join(err, file.Close()); err != nil {
		return nil, err
	}
	return parse(path, filepath.Dir(path), data)
}

// Parse is [Load] for the contents of a file with the given name. It reads
// no other file, so solution_file and given_file are faults.
func Parse(name string, data []byte) (*Assignment, error) { return parse(name, "", data) }

func parse(name, folder string, data []byte) (*Assignment, error) {
	if len(data) > maxFile {
		return nil, Faults{{Place{name, 1, 1}, "the file is over the limit of 8 MiB"}}
	}
	source := text.Decode(data)
	r := &reader{file: name, folder: folder, lines: strings.Split(source, "\n")}
	var a *Assignment
	if document := r.document(source); document != nil {
		a = r.assignment(document)
	}
	if len(r.faults) > 0 {
		slices.SortStableFunc(r.faults, func(a, b Fault) int {
			return cmp.Or(a.Place.Line-b.Place.Line, a.Place.Column-b.Place.Column)
		})
		return nil, slices.Compact(r.faults)
	}
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	later := make([]Faults, len(a.Problems))
	for i, p := range a.Problems {
		group.Go(func() error {
			p.compileAutomata()
			later[i] = p.laterFaults()
			return nil
		})
	}
	err := group.Wait()
	if faults := slices.Concat(later...); len(faults) > 0 {
		return nil, faults
	}
	return a, err
}

var assignmentKeys = slices.Concat([]string{"version", "title", "problems", "answer"}, settingKeys)

func (r *reader) assignment(document *yaml.Node) *Assignment {
	keys := r.mapping(document, "the assignment", assignmentKeys)
	if keys == nil {
		return nil
	}
	if n := keys["version"]; n != nil {
		if version := r.integer(n, "version", 1, 1<<30); version > formatVersion {
			r.faults = nil
			r.fault(n, "the file has version %d, and this rexgrade reads version %d", version, formatVersion)
			return nil
		}
	}
	a := &Assignment{Title: r.text(keys["title"], "title"), document: document}
	if a.Title == "" {
		a.Title = strings.TrimSuffix(filepath.Base(r.file), filepath.Ext(r.file))
	}
	inherited := defaults{hasAlphabet: keys["alphabet"] != nil}
	inherited.kind, _ = r.kind(keys["answer"], KindRegexp)
	inherited.settings = r.settings(keys, Settings{
		Notation: regex.Notation{Equal: automaton.SameLanguage},
		Words:    defaultWords, MaxLength: -1, MaxReps: regex.DefaultMaxReps, MaxPartial: 0.9, Feedback: FeedbackHint,
	})
	before := len(r.faults)
	nodes := r.sequence(keys["problems"], "problems")
	if len(nodes) == 0 && len(r.faults) == before {
		r.fault(cmp.Or(keys["problems"], document), "the assignment has no problems")
	}
	names := map[string]*Problem{}
	for _, node := range nodes {
		if p := r.problem(node, inherited, names); p != nil {
			a.Problems = append(a.Problems, p)
		}
	}
	a.Files = r.files
	return a
}
