package locate

import (
	"slices"
	"strings"

	"rexgrade/grader/internal/lazy"
	"rexgrade/grader/submission/internal/document"
	"rexgrade/spec"
)

// What reading costs, in steps of the submission's budget.
const lineSteps, byteSteps = 50, 8

// A File is a document of a student's.
type File struct {
	document.Document
	// Path names it in messages.
	Path  string
	Topic Topic
	Role  Role
}

// A Role is how likely a file is to be meant for answers.
type Role uint8

// The roles.
const (
	// ForAnswers is a file of a kind that students answer in.
	ForAnswers Role = iota
	// Aside is any other text, such as source code. Only labelled answers count in it, and nothing else is pointed at.
	Aside
	// Readme may be the instructor's. It counts only where no other file answers.
	Readme
)

// A file is a File with all that has been worked out about it.
type file struct {
	*Search
	document.Document
	path  string
	topic Topic
	role  Role

	lines        []*line
	hasAutomata  bool
	root         *node
	nodes        []*node
	parts        map[string][]*part
	partNames    []string
	dictionaries map[int]dictionary
	readings     map[readingKey]*reading
}

// Read looks for answers in a document.
func (s *Search) Read(from File) {
	f := &file{
		Search: s, Document: from.Document, path: from.Path, topic: from.Topic, role: from.Role,
		dictionaries: map[int]dictionary{},
	}
	f.lines = f.readLines()
	f.readings = make(map[readingKey]*reading, len(f.lines))
	f.hasAutomata = slices.ContainsFunc(f.lines, (*line).isOfAutomaton)
	s.files = append(s.files, f)
	f.outline()
	f.indexParts()
	if f.role != Aside {
		f.checkTopic()
		f.match()
	}
	var choices []*choice
	for problem, nodes := range f.sections() {
		chosen := f.find(problem, nodes)
		if chosen != nil {
			choices = append(choices, chosen)
		}
	}
	for _, c := range choices {
		f.account(c)
		standing := f.standingOf(c.best)
		if f.problems[c.problem].Kind != spec.KindRegexp {
			standing = unlikely // an answer of the right kind in another file counts instead
		}
		s.add(c.problem, finding{Answer: c.answer, standing: standing, from: f, excerpt: c.best.excerpt()})
	}
}

// find returns the choice of a regexp under a problem's nodes, or nil. It adds an answer of another kind itself.
func (f *file) find(problem int, nodes []*node) *choice {
	if f.problems[problem].Kind != spec.KindRegexp {
		return f.findOtherKind(problem, nodes)
	}
	isAutomaton := f.findAutomatonForRegexp(problem, nodes)
	if isAutomaton {
		return nil
	}
	return f.chooseOrTakeAsTyped(problem, nodes)
}

// sections returns each problem's nodes.
func (f *file) sections() [][]*node {
	sections := make([][]*node, len(f.problems))
	for _, n := range f.nodes {
		if n.problem >= 0 && (f.role != Aside || n.isEntry()) {
			sections[n.problem] = append(sections[n.problem], n)
		}
	}
	return sections
}

// chooseOrTakeAsTyped returns the choice under a problem's nodes, or else in the
// whole file if that is about the problem. Failing both, what follows the problem's
// name in an answer file is its answer, whatever it is, and the parser says what is wrong.
func (f *file) chooseOrTakeAsTyped(problem int, nodes []*node) *choice {
	if chosen := f.choose(problem, nodes); chosen != nil && !f.isScrapOfEntry(chosen.best) {
		return chosen
	}
	isOnlyProblem := len(f.problems) == 1 && f.role != Aside && (len(nodes) == 0 || f.role == ForAnswers && f.Typed) && f.mayAnswer(problem)
	if f.topic.Problem == problem || isOnlyProblem {
		if chosen := f.choose(problem, []*node{f.root}); chosen != nil {
			return chosen
		}
		if f.Typed && len(f.lines) == 1 && len(nodes) == 0 && !f.lines[0].isComment && !f.dictionary(problem).isProse(f.lines[0].rest()) {
			l := f.lines[0]
			return f.takeAsTyped(problem, trimmedStretch(l, l.bareBody, len(l.text)))
		}
	}
	for _, n := range nodes {
		l := n.opening
		typed := trimmedStretch(l, l.body, max(f.phrases(problem, l).end, l.body))
		switch {
		case !n.isEntry() || f.role == Readme:
		case typed.start == typed.end:
			f.add(problem, finding{Answer: Answer{Place: f.place(stretch{l, l.bareBody, l.body})}, standing: entered, from: f})
		case f.Typed || len(strings.Fields(typed.text())) < 3 && !strings.Contains(typed.text(), document.Unread):
			return f.takeAsTyped(problem, typed)
		}
	}
	return nil
}

func (f *file) takeAsTyped(problem int, typed stretch) *choice {
	best := &candidate{statement: statement{phrase: phrase{stretch: typed, position: alone, isWord: true}}, isEntry: true, placed: byName}
	return &choice{problem: problem, best: best, answer: f.answer(problem, best.statement, true)}
}

// isScrapOfEntry reports a candidate that is only some symbols out of what an answer file has after a problem's name.
func (f *file) isScrapOfEntry(c *candidate) bool {
	n := c.line.node
	return f.Typed && f.role != Readme && n.isEntry() && n.opening == c.line && !c.hasOperator && !c.startsLine && !c.marked && (c.foreign > 0 || c.name == "")
}

// mayAnswer reports whether the file's name leaves it open that it answers a problem.
func (f *file) mayAnswer(problem int) bool {
	problems, all := f.About(f.topic)
	return all || slices.Contains(problems, problem)
}

func (f *file) standingOf(c *candidate) standing {
	switch {
	case f.role == Readme:
		return inReadme
	case c.isWord && !c.hasOperator && (c.placed != byName || !c.isEntry || strings.Contains(c.text(), " ")), !c.hasOperator && c.placed == byFile:
		return unlikely
	case f.Inferred:
		return inferred
	case c.isEntry || c.placed == byFile && f.topic.Problem >= 0 && c.position == alone:
		return entered
	case c.placed >= byNumber:
		return labelled
	}
	return unlabelled
}

func (f *file) place(at stretch) Place { return Place{File: f.path, Place: at.line.placeAt(at.start)} }

func (f *file) doubt(reason string, at stretch) Doubt {
	return Doubt{Reason: reason, Place: f.place(at), Excerpt: at.excerpt()}
}

// strayEntry is a line of an answer file that has a label.
var strayEntry = lazy.Regexp(`^\**([\pL\pN_ .-]+?)\**\s*([:=])\s*(\S.*)`)

// warnOfStrays warns of the lines of an answer file that look like answers, and are neither used nor pointed at.
func (f *file) warnOfStrays(pointedAt map[document.Place]bool) {
	if f.role != ForAnswers || !f.Typed && !f.Markup {
		return
	}
	for _, l := range f.lines {
		isList := l.node.numbering == bullets && l.node.parent.numbering == unnumbered
		if l.used || l.isOfAutomaton() || l.hasNoLabel || l.isComment || l.announcesInComment || l.block.Kind == document.Heading || l.column > 0 || l.node != f.root && !l.node.isEntry() && !isList {
			continue
		}
		at := stretch{l, l.bareBody, len(l.text)}
		m := strayEntry().FindStringSubmatch(l.text[l.body:min(len(l.text), l.body+2*maxLabel)])
		switch isProse := f.dictionary(0).isProse; {
		case l.node.opening == l && l.node.isEntry():
		case m != nil && len(strings.Fields(m[1])) <= 3 && (hasOperator(m[3]) && !isProse(m[3]) || f.looksLikeAnswer(m[3])) && m[1] != "Σ":
			what := "is not a problem of this assignment"
			if m[2] == "=" {
				what += ", and no answer uses it as a part"
			}
			f.warn("%s: %q %s", f.place(at), Brief(m[1]), what)
		case m == nil && f.Typed && hasOperator(strings.Trim(l.rest(), "*")) && !isProse(l.rest()) && !pointedAt[document.Place{Line: l.block.Place.Line}]:
			f.warn("%s: this line names no problem, and was ignored: %s", f.place(at), Brief(at.text()))
		}
	}
}

// looksLikeAnswer reports whether a text without operators is a word over a small alphabet of the assignment.
func (f *Finder) looksLikeAnswer(text string) bool {
	const small = 6 // any name or number is a word over letters and digits
	for _, p := range f.problems {
		if _, ok := p.Alphabet().Encode(text[:min(len(text), maxLabel)]); ok && text != "" && p.Kind != spec.KindManual && p.Alphabet().Len() <= small {
			return true
		}
	}
	return false
}
