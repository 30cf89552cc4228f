package locate

import (
	"path"
	"regexp"
	"slices"
	"strings"
)

// CopySuffix is what Canvas and browsers add to the name of a file that they have seen before.
var CopySuffix = regexp.MustCompile(`(?:-\d{1,2}| ?\(\d{1,2}\))$`)

// ExactFile returns the problem whose id or alias is a file's whole name, or -1.
func (f *Finder) ExactFile(file string) int {
	for name := path.Base(file); ; {
		if i := f.Exact(name); i >= 0 {
			return i
		}
		switch stem := strings.TrimSuffix(name, path.Ext(name)); {
		case stem != name:
			name = stem
		case CopySuffix.MatchString(name):
			name = CopySuffix.ReplaceAllString(name, "")
		default:
			return -1
		}
	}
}

// A Topic is what a file's name says that it is about.
type Topic struct {
	// Problem is the one that the name holds, or -1.
	Problem int
	// steps is the number in the name, which the labels inside may continue.
	steps []step
}

// TopicOf returns what a file is about, by its name or else its folder's.
func (f *Finder) TopicOf(file string) Topic {
	base, folder := path.Base(file), path.Base(path.Dir(file))
	stem := strings.TrimSuffix(base, path.Ext(base))
	if problem := f.ExactFile(base); problem >= 0 {
		return Topic{Problem: problem}
	}
	names := []string{stem, CopySuffix.ReplaceAllString(stem, "")}
	if folder != "." {
		names = append(names, folder+" "+stem, folder)
	}
	topic := Topic{Problem: -1}
	for _, name := range names {
		problem, steps := f.ofName(name)
		if problem >= 0 {
			return Topic{Problem: problem}
		}
		if topic.steps == nil {
			topic.steps = steps
		}
		if name == names[1] && len(steps) > 0 && steps[0].word != "" {
			break // the file's own number is not overruled by its folder's
		}
	}
	return topic
}

// About returns the problems that a file may answer. Where its name numbers a
// problem that the assignment lacks, there are none; where it says nothing, all is true.
func (f *Finder) About(topic Topic) (problems []int, all bool) {
	if topic.Problem >= 0 {
		return []int{topic.Problem}, false
	}
	numbered := !slices.ContainsFunc(f.paths, func(paths [][]step) bool { return paths == nil })
	if len(topic.steps) == 0 || senses[topic.steps[0].word] != senseProblem || !numbered {
		return nil, true
	}
	for i, paths := range f.paths {
		if slices.ContainsFunc(paths, func(p []step) bool {
			shared := min(len(p), len(topic.steps))
			return sameSteps(p[:shared], topic.steps[:shared])
		}) {
			problems = append(problems, i)
		}
	}
	return problems, false
}
