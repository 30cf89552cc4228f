package submission

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"rexgrade/grader/submission/internal/delivery"
	"rexgrade/grader/submission/internal/locate"
)

// noAnswers is the warning of an attempt that has none, which is not true of a student whose other attempts do.
const noAnswers = "no answer to any problem was found"

// A history is a student's answers while their attempts are read, from the latest to the earliest.
type history struct {
	*reader
	Submission
	// later are the files of the attempts that have been read.
	later []file
}

// readAttempts reads a student who uploaded several times. Each problem gets its answer from the latest attempt that has one,
// and the work is as late as the latest attempt that has any.
func (rd *reader) readAttempts(s Submission, attempts [][]delivery.File, stamps []delivery.Stamp) Submission {
	h := history{reader: rd, Submission: s}
	// The attempts share one submission's limits and digest.
	shared := collector{budget: maxWork}
	var idle []file // of the latest attempts, as long as they have nothing that could be an answer
	isStamped := false
	for i, attempt := range attempts {
		files := filesOf(attempt...)
		for _, f := range files {
			if !f.isFolder {
				h.Files = append(h.Files, f.path)
			}
		}
		read := rd.collect(Submission{ID: s.ID}, func(c *collector) {
			c.budget, c.files, c.digest = shared.budget, shared.files, shared.digest
			c.readFiles(files, 0)
			shared.budget, shared.files, shared.digest = c.budget, c.files, c.digest
		})
		h.Digest = read.Digest
		if h.Answers == nil {
			h.Answers, h.Warnings = read.Answers, append(h.Warnings, read.Warnings...)
		} else {
			h.addEarlier(read, files)
		}
		h.later = append(h.later, files...)
		switch {
		case isStamped:
		case slices.ContainsFunc(read.Answers, func(a Answer) bool { return !isMissing(a) || len(a.Review) > 0 }):
			h.Late, h.Submitted, isStamped = stamps[i].Late, stamps[i].Submitted, true
			for _, f := range idle {
				h.Warnings = append(h.Warnings, f.path+": this later upload has no answer, so the earlier work and its time count")
			}
		default:
			idle = append(idle, files...)
		}
	}
	if slices.ContainsFunc(h.Answers, func(a Answer) bool { return !isMissing(a) }) {
		h.Warnings = slices.DeleteFunc(h.Warnings, func(warning string) bool { return warning == noAnswers })
	}
	return h.Submission
}

func isMissing(a Answer) bool { return a.Text == "" && a.Fault == "" }

// isUnread reports an answer that stands for a whole file that could not be read, which may not even hold one.
func isUnread(a Answer) bool {
	return a.Text == "" && a.Fault != "" && a.Place == Place{File: a.Place.File}
}

func isGiven(a Answer) bool { return !isMissing(a) && !isUnread(a) }

// holds reports whether a place is in a file, which may be an archive.
func (f file) holds(p Place) bool {
	return !f.isFolder && (p.File == f.path || strings.HasPrefix(p.File, f.path+"/"))
}

// addEarlier takes from an earlier attempt the answers that no later one replaces.
func (h *history) addEarlier(earlier Submission, files []file) {
	later := slices.Clone(h.Answers)
	var replaced []file // the files of which nothing counts
	for _, f := range files {
		// The problems that the file answers, by whether a later upload does too.
		var contested, alone []int
		for i, a := range earlier.Answers {
			switch {
			case !isGiven(a) || !f.holds(a.Place):
			case isGiven(later[i]):
				contested = append(contested, i)
			default:
				alone = append(alone, i)
			}
		}
		if len(contested) == 0 {
			for _, i := range alone {
				h.keep(i, earlier.Answers[i])
			}
			continue
		}
		successor := later[contested[0]].Place
		if len(alone) == 0 || h.isNewVersion(successor, f) {
			h.Warnings = append(h.Warnings, fmt.Sprintf("%s: ignored for the later upload %s", f.path, successor.File))
			replaced = append(replaced, f)
			for _, i := range alone {
				h.flag(i, "an earlier version of the file has an answer, which was not graded", earlier.Answers[i])
			}
			continue
		}
		for _, i := range contested {
			h.Warnings = append(h.Warnings, fmt.Sprintf("%s: the answer to %s was ignored for the later upload %s", f.path, h.problems[i].ID, later[i].Place.File))
		}
		for _, i := range alone {
			h.keep(i, earlier.Answers[i])
		}
	}
	h.addDoubts(earlier, replaced)
}

// addDoubts takes an earlier attempt's warnings, and what it has that may be an answer that is still missing.
func (h *history) addDoubts(earlier Submission, replaced []file) {
	for _, warning := range earlier.Warnings {
		if warning != noAnswers && !slices.ContainsFunc(replaced, func(f file) bool { return strings.HasPrefix(warning, f.path) }) {
			h.Warnings = append(h.Warnings, warning)
		}
	}
	for i, a := range earlier.Answers {
		switch {
		case !isMissing(h.Answers[i]):
		case isUnread(a):
			h.Answers[i] = a
		case isMissing(a) && len(h.Answers[i].Review) == 0:
			h.Answers[i].Review = a.Review
		}
	}
}

// keep makes an earlier answer count. It needs review if a later upload may hold another.
func (h *history) keep(problem int, earlier Answer) {
	later := h.Answers[problem]
	h.Answers[problem] = earlier
	doubt := Review{Reason: "this answer is from an earlier upload, and a later one may replace it", Place: later.Place, EvenIfCorrect: true}
	if len(later.Review) > 0 {
		doubt.Place, doubt.Excerpt = later.Review[0].Place, later.Review[0].Excerpt
	}
	if isUnread(later) || len(later.Review) > 0 {
		h.Answers[problem].Review = append(slices.Clip(earlier.Review), doubt)
	}
}

// flag points from a problem's answer at one that was not graded.
func (h *history) flag(problem int, reason string, other Answer) {
	a := &h.Answers[problem]
	a.Review = append(slices.Clip(a.Review), Review{Reason: reason, Place: other.Place, Excerpt: locate.Brief(other.Text)})
}

// isNewVersion reports whether the later file at a place is an earlier file again: it has
// the same name, perhaps with the number of a copy, and that number names no other problem.
func (h *history) isNewVersion(at Place, earlier file) bool {
	original := func(name string) string {
		return locate.CopySuffix().ReplaceAllString(strings.TrimSuffix(name, path.Ext(name)), "") + path.Ext(name)
	}
	return slices.ContainsFunc(h.later, func(f file) bool {
		return f.holds(at) && original(f.name) == original(earlier.name) && h.TopicOf(f.name).Problem == h.TopicOf(earlier.name).Problem
	})
}
