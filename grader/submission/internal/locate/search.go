package locate

import (
	"cmp"
	"fmt"
	"slices"

	"rexgrade/grader/submission/internal/document"
	"rexgrade/spec"
)

const (
	// maxFindings is enough different answers to one problem to call it invalid.
	maxFindings = 8
	// maxWarnings keeps one submission from burying the others.
	maxWarnings = 20
	// maxComparisons bounds the pairs of regexps whose languages one submission has compared.
	maxComparisons = 200
)

// A Search gathers one student's answers from all their files.
type Search struct {
	*Finder
	budget      *int
	files       []*file
	findings    [][]finding // by problem
	obstacles   []obstacle
	warnings    []string
	comparisons int
	// namesDiffer is true if the student's files are named after different problems.
	namesDiffer bool
}

// A finding is what one file gives as the answer to a problem.
type finding struct {
	Answer
	standing standing
	from     *file // nil for an answer that did not come from a document
	excerpt  string
}

// A standing says which of two files' answers counts: the higher.
type standing uint8

const (
	unlikely standing = iota // a word or two, which may be anything
	inReadme
	inferred // from the positions of glyphs, so its source is better
	unlabelled
	labelled
	entered // after the problem's name, or alone in its own file
)

// An obstacle is a file that could not be read, and the answers that it might hold.
type obstacle struct {
	Answer
	topic Topic
}

// Search starts on one student's work. Reading takes steps from the budget.
func (f *Finder) Search(budget *int) *Search {
	return &Search{Finder: f, budget: budget, findings: make([][]finding, len(f.problems))}
}

// spent reports whether the submission is over its limit of work.
func (s *Search) spent() bool { return *s.budget < 0 }

func (s *Search) warn(format string, args ...any) {
	switch {
	case len(s.warnings) < maxWarnings:
		if warning := fmt.Sprintf(format, args...); !slices.Contains(s.warnings, warning) {
			s.warnings = append(s.warnings, warning)
		}
	case len(s.warnings) == maxWarnings:
		s.warnings = append(s.warnings, "there are more warnings than these")
	}
}

// Add notes an answer that a file gives under the problem's own name. It may be blank, with a Note.
func (s *Search) Add(problem int, a Answer) {
	s.add(problem, finding{Answer: a, standing: entered, excerpt: Brief(a.Text)})
}

func (s *Search) add(problem int, found finding) {
	list := s.findings[problem]
	if len(list) < maxFindings {
		s.findings[problem] = append(list, found)
		return
	}
	lowest := 0
	for i := range list {
		if list[i].Blank() || !list[lowest].Blank() && list[i].standing < list[lowest].standing {
			lowest = i
		}
	}
	if !found.Blank() && (list[lowest].Blank() || list[lowest].standing < found.standing) {
		list[lowest] = found
	}
}

// Unreadable notes a file that might hold answers, and why it cannot be read.
func (s *Search) Unreadable(file string, topic Topic, why string) {
	s.obstacles = append(s.obstacles, obstacle{Answer{Fault: why, Place: Place{File: file}}, topic})
	s.warn("%s: %s", file, why)
}

// Answers settles on one answer to each problem, and returns the warnings about the student's files.
func (s *Search) Answers() (answers []Answer, warnings []string) {
	answers = make([]Answer, len(s.problems))
	hasWork := false
	for problem := range answers {
		answers[problem] = s.settle(problem)
		hasWork = hasWork || !answers[problem].Blank() || answers[problem].Place.File != ""
	}
	for problem := range answers {
		if answers[problem].Blank() {
			s.accountForMissing(problem, &answers[problem], hasWork)
		}
	}
	for _, f := range s.files {
		pointedAt := map[document.Place]bool{}
		for _, a := range answers {
			for _, d := range a.Doubts {
				if d.Place.File == f.path && (d.EvenIfCorrect || a.Blank()) {
					pointedAt[document.Place{Line: d.Place.Line}] = true
				}
			}
		}
		f.warnOfStrays(pointedAt)
	}
	if !hasWork {
		s.warn("no answer to any problem was found")
	}
	return answers, s.warnings
}

func (s *Search) settle(problem int) Answer {
	var blank Answer
	given := make([]finding, 0, 1)
	for _, found := range s.findings[problem] {
		if !found.Blank() {
			given = append(given, found)
		} else if blank.Place.File == "" {
			blank = found.Answer
		}
	}
	slices.SortStableFunc(given, func(a, b finding) int { return int(b.standing) - int(a.standing) })
	leftBlank := blank.Place.File != "" && blank.Note == ""
	own, general := s.obstacle(problem)
	switch {
	case s.spent() && (len(given) == 0 || given[0].standing < entered):
		return Answer{Fault: document.ErrSteps.Error(), Place: blank.Place}
	case len(given) > 0 && leftBlank && given[0].standing <= inReadme:
		blank.doubt(Doubt{Reason: "the problem's entry is blank, but this could be its answer", Place: given[0].Place, Excerpt: given[0].excerpt})
		return blank
	case len(given) > 0:
		answer := s.weigh(problem, given)
		if own != nil {
			answer.doubt(Doubt{Reason: "this file is named after the problem too, and cannot be read", Place: own.Place})
		} else if general != nil && s.problems[problem].Kind == spec.KindManual {
			answer.doubt(Doubt{Reason: "this file cannot be read, and may hold more of the answer", Place: general.Place, EvenIfCorrect: true})
		}
		return answer
	case s.problems[problem].Kind == spec.KindManual && (own != nil || general != nil):
		unread := cmp.Or(own, general)
		blank.doubt(Doubt{Reason: "this file cannot be read, and may hold the answer: " + unread.Fault, Place: unread.Place, EvenIfCorrect: true})
	case own != nil:
		return own.Answer
	case general != nil && !leftBlank:
		return general.Answer
	case general != nil:
		blank.doubt(Doubt{Reason: "the problem's entry is blank, but this file cannot be read and may hold the answer", Place: general.Place})
	}
	return blank
}

// obstacle returns the first unreadable file that is named after a problem, and the first that could be about any.
func (s *Search) obstacle(problem int) (own, general *obstacle) {
	for i := len(s.obstacles) - 1; i >= 0; i-- {
		switch problems, all := s.About(s.obstacles[i].topic); {
		case s.obstacles[i].topic.Problem == problem:
			own = &s.obstacles[i]
		case all || slices.Contains(problems, problem):
			general = &s.obstacles[i]
		}
	}
	return own, general
}

// weigh returns the first of several files' answers, and points at those that differ from it.
func (s *Search) weigh(problem int, given []finding) Answer {
	best := given[0]
	for _, other := range given[1:] {
		if other.standing == unlikely && best.standing > unlikely || s.same(problem, best.Answer, other.Answer) {
			continue
		}
		if other.standing == entered && s.problems[problem].Kind != spec.KindManual {
			return s.conflict(problem, best.Answer, other.Answer)
		}
		best.doubt(Doubt{
			Reason: "another file gives a different answer, which was not graded", Place: other.Place, Excerpt: other.excerpt,
			EvenIfCorrect: other.standing >= labelled || other.standing == best.standing,
		})
	}
	if best.from != nil && best.from.Inferred {
		best.doubt(Doubt{Reason: "this was read from a PDF, where a raised or unusual sign can be misread", Place: best.Place, Excerpt: best.excerpt})
	}
	return best.Answer
}

// accountForMissing points at whatever could be an answer that was not found.
func (s *Search) accountForMissing(problem int, missing *Answer, hasWork bool) {
	for _, f := range s.files {
		// Beside real answers, the regexps in a README are likely the instructor's.
		if f.role != Readme || !hasWork || len(s.files) == 1 {
			f.pointAtUnplaced(problem, missing)
		}
	}
	for _, f := range s.files {
		if f.Inferred && f.mayAnswer(problem) && len(missing.Doubts) == 0 && s.restsOn(f) {
			missing.doubt(Doubt{Reason: "no answer was found in the PDF, but a PDF's text can be misread", Place: Place{File: f.path}})
		}
	}
}

// restsOn reports whether a PDF is the student's work, rather than a handout or a copy beside files that do answer.
func (s *Search) restsOn(pdf *file) bool {
	others := false
	for _, findings := range s.findings {
		for _, found := range findings {
			others = others || found.from != pdf && found.standing > inferred && (found.from == nil || found.from.topic.Problem < 0)
		}
	}
	return !others
}
