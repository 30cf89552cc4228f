package locate

import (
	"path"
	"slices"
	"strings"

	"rexgrade/grader/internal/lazy"
)

// CopySuffix is what Canvas and browsers add to the name of a file that they have seen before.
var CopySuffix = lazy.Regexp(`(?:-\d{1,2}| ?\(\d{1,2}\))$`)

// ExactFile returns the problem whose id or alias is a file's whole name, or -1.
func (f *Finder) ExactFile(file string) int {
	for name := path.Base(file); ; {
		if i := f.Exact(name); i >= 0 {
			return i
		}
		switch stem := strings.TrimSuffix(name, path.Ext(name)); {
		case stem != name:
			name = stem
		case CopySuffix().MatchString(name):
			name = CopySuffix().ReplaceAllString(name, "")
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
	// isExact is true if the name is the problem's own, and has no other words.
	isExact bool
}

// isNarrow reports whether the name says anything about which problems the file answers.
func (t Topic) isNarrow() bool { return t.Problem >= 0 || len(t.steps) > 0 }

// Expect tells the search what all of a student's files are about, before they are read.
func (s *Search) Expect(topics []Topic) {
	topics = slices.DeleteFunc(topics, func(t Topic) bool { return !t.isNarrow() })
	s.namesDiffer = s.namesDiffer || slices.ContainsFunc(topics, func(t Topic) bool {
		return t.Problem != topics[0].Problem || !sameSteps(t.steps, topics[0].steps)
	})
}

// isTopicSure reports whether the number in a file's name is surely a problem's. In a lone "exercise2.pdf" it may be the sheet's.
func (f *file) isTopicSure() bool { return f.topic.isExact || f.namesDiffer }

// checkTopic forgets the number in a file's name if the file's own labels number other problems.
func (f *file) checkTopic() {
	if !f.topic.isNarrow() || f.isTopicSure() {
		return
	}
	answered := map[int]bool{}
	for _, n := range f.nodes {
		if problem := f.withSteps(n.paths[0]); n.numbering != unnumbered && problem >= 0 && f.holdsAnswer(problem, n) {
			answered[problem] = true
		}
	}
	for problem := range answered {
		if len(answered) > 1 && !f.mayAnswer(problem) {
			f.topic = Topic{Problem: -1}
		}
	}
}

// TopicOf returns what a file is about, by its name or else its folder's.
func (f *Finder) TopicOf(file string) Topic {
	base, folder := path.Base(file), path.Base(path.Dir(file))
	stem := strings.TrimSuffix(base, path.Ext(base))
	if problem := f.ExactFile(base); problem >= 0 {
		return Topic{Problem: problem, isExact: true}
	}
	original := CopySuffix().ReplaceAllString(stem, "")
	names := slices.Compact([]string{stem, original})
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
			topic.steps = f.withoutVersion(steps)
		}
		if name == original && len(steps) > 0 && steps[0].word != "" {
			break // the file's own number is not overruled by its folder's
		}
	}
	return topic
}

// withoutVersion drops from the number in a file's name what no problem's number has, as in q4-1 or q4_v2.
func (f *Finder) withoutVersion(steps []step) []step {
	for i := 1; i < len(steps); i++ {
		isVersion := steps[i].text == "v" && i+2 >= len(steps)
		isCopy := steps[i].numbering == digits && i+1 == len(steps) && !slices.ContainsFunc(slices.Concat(f.paths...), func(id []step) bool {
			return len(id) > i && id[i].numbering == digits
		})
		if isVersion || isCopy {
			return steps[:i]
		}
	}
	return steps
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
