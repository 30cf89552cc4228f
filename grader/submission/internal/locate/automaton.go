package locate

import (
	"slices"

	"rexgrade/grader/diagram"
	"rexgrade/grader/internal/lazy"
	"rexgrade/spec"
)

// maxMachines bounds the work of comparing the automata under one problem. The last ones count.
const maxMachines = 12

// A machine is the lines of one automaton.
type machine struct {
	lines []*line
	// says is what the lines say outside any table, and marks what a table says.
	says, marks diagram.Line
	// lead is the other text between the automaton above and this one, and tail that up to the next.
	lead, tail []*line
	// joint is the first line of moves that other text parts from the moves above, or nil.
	joint *line

	answer Answer
	// parsed is nil if the answer is no automaton over the problem's alphabet.
	parsed *diagram.Diagram
	rank   int
}

const keys = diagram.LineStates | diagram.LineStart | diagram.LineAccept

func (m *machine) isWhole() bool { return m.lines[0].isWholeAutomaton }

func (m *machine) hasMoves() bool { return m.says&diagram.LineMove != 0 || m.marks != 0 || m.isWhole() }

func (m *machine) add(l *line) {
	m.lines = append(m.lines, l)
	if l.says&ofTable != 0 {
		m.marks |= l.says
	} else {
		m.says |= l.says
	}
}

// endsBefore reports whether a line right below an automaton starts another.
func (m *machine) endsBefore(l *line) bool {
	last := m.lines[len(m.lines)-1]
	return m.isWhole() || l.isWholeAutomaton || l.node.owner() != last.node.owner() ||
		m.hasMoves() && (l.says&diagram.LineHeader != 0 || l.says&ofTable == 0 && l.says&m.says&keys&^last.says != 0)
}

// takes reports whether the next piece, after some other text, is more of the same automaton.
func (m *machine) takes(next, afterNext *machine) bool {
	switch {
	case m.isWhole() || next.isWhole() || m.says&next.says&(diagram.LineStart|diagram.LineStates) != 0 && m.hasMoves():
		return false
	case m.lines[0].node.owner() != next.lines[0].node.owner():
		return false
	case !m.hasMoves():
		return true
	case next.hasMoves():
		return m.marks == 0 && next.marks == 0 && kindNamedIn(next.lead) == spec.KindRegexp && m.says&next.says&diagram.LineAccept == 0
	}
	isNeededBelow := afterNext != nil && afterNext.hasMoves() && (afterNext.says|afterNext.marks)&next.says&keys == 0
	return (m.says|m.marks)&next.says&(diagram.LineStart|diagram.LineAccept) == 0 && kindNamedIn(next.lead) == spec.KindRegexp || !isNeededBelow
}

// machinesIn parts some lines into automata.
func machinesIn(lines []*line) (machines []*machine) {
	var pieces []*machine
	var between []*line
	for _, l := range lines {
		if !l.isOfAutomaton() {
			if !l.isComment || kindNamedIn([]*line{l}) != spec.KindRegexp {
				between = append(between, l)
			}
			continue
		}
		if len(pieces) == 0 || between != nil || pieces[len(pieces)-1].endsBefore(l) {
			pieces, between = append(pieces, &machine{lead: between}), nil
		}
		pieces[len(pieces)-1].add(l)
	}
	for i, piece := range pieces {
		var next *machine
		piece.tail = between
		if i+1 < len(pieces) {
			next, piece.tail = pieces[i+1], pieces[i+1].lead
		}
		if len(machines) == 0 || !machines[len(machines)-1].takes(piece, next) {
			machines = append(machines, piece)
			continue
		}
		last := machines[len(machines)-1]
		last.tail = append(slices.Clip(last.tail), piece.tail...)
		if last.hasMoves() && piece.hasMoves() && last.joint == nil {
			last.joint = piece.lines[0]
		}
		for _, l := range piece.lines {
			last.add(l)
		}
	}
	if slices.ContainsFunc(machines, (*machine).hasMoves) {
		machines = slices.DeleteFunc(machines, func(m *machine) bool { return !m.hasMoves() })
	}
	machines = slices.DeleteFunc(machines, func(m *machine) bool { return !m.hasMoves() && m.says&diagram.LineStart == 0 })
	return machines[max(len(machines)-maxMachines, 0):]
}

var kindName = lazy.Regexp(`(?i)\b(?:(n(?:d?fa|ea)|afnd?|non-?deterministic)|dfa|dea|afd|deterministic)s?\b`)

// kindNamedIn returns the kind of automaton that some lines name last, or [spec.KindRegexp] for none.
func kindNamedIn(lines []*line) spec.Kind {
	for _, l := range slices.Backward(lines) {
		if all := kindName().FindAllStringSubmatch(l.text[max(len(l.text)-maxLabel, 0):], -1); all != nil && all[len(all)-1][1] != "" {
			return spec.KindNFA
		} else if all != nil {
			return spec.KindDFA
		}
	}
	return spec.KindRegexp
}

// What an automaton's rank is made of. Of two with one rank the later wins, as people work towards their answer.
const (
	rankMarkedMachine = 8
	rankOtherKind     = -4
	rankNotDFA        = -2
	rankRepeated      = -16
	rankFragment      = -32
)

func (f *file) rankMachine(problem int, m *machine) {
	const nearby = 2 // lines
	p, first := f.problems[problem], m.lines[0]
	lead := m.lead[max(len(m.lead)-nearby, 0):]
	isMark := func(l *line) bool {
		words := wordsOf(l.text[max(len(l.text)-maxLabel, 0):])
		return len(words) <= minSentence && mentions(words, senseAnswer) && !slices.Contains(words, "solution")
	}
	if slices.ContainsFunc(lead, isMark) || first.block.Solution || mentions(wordsOf(first.text[:first.automatonStart]), senseAnswer) {
		m.rank += rankMarkedMachine
	}
	// A few moves without a start state are quoted in an explanation.
	if !m.isWhole() && m.marks == 0 && m.says&(diagram.LineStart|diagram.LineStates) == 0 {
		m.rank += rankFragment
	}
	named := kindNamedIn(append(slices.Clip(lead), &line{text: first.text[:first.automatonStart]}))
	for i := 0; i < len(m.lines) && m.lines[i].says == diagram.LineRemark; i++ {
		if own := kindNamedIn(m.lines[i : i+1]); own != spec.KindRegexp {
			named = own
		}
	}
	if named != spec.KindRegexp && named != p.Kind {
		m.rank += rankOtherKind
	}
	if p.Kind == spec.KindDFA && m.parsed != nil && !m.parsed.IsDeterministic() {
		m.rank += rankNotDFA
	}
	if m.parsed != nil && diagram.IsText(p.Given) {
		if given, err := diagram.Parse(p.Given, p.Alphabet()); err == nil && isSameDiagram(given, m.parsed) {
			m.rank += rankRepeated
		}
	}
}

// automatonIn returns the automaton among some lines that is likeliest to be the answer, and points at the others.
func (f *file) automatonIn(problem int, lines []*line) Answer {
	machines := machinesIn(lines)
	if len(machines) == 0 {
		return Answer{}
	}
	best := machines[0]
	for _, m := range machines {
		f.spellMachine(problem, m, len(machines) > 1)
		if len(machines) > 1 {
			f.rankMachine(problem, m)
		}
		if m.rank >= best.rank {
			best = m
		}
	}
	answer := best.answer
	f.doubtPosition(&answer, best.lines[0].automaton())
	for _, m := range machines {
		if m == best || f.same(problem, m.answer, best.answer) {
			continue
		}
		own, other := best.lines[0].node.owner(), m.lines[0].node.owner()
		if own != other && own != nil && other != nil && own.isEntry() && other.isEntry() && f.Typed {
			return f.conflict(problem, m.answer, best.answer)
		}
		d := f.doubt("this automaton could also be the answer, and was not graded", m.lines[0].automaton())
		isWork := m.rank < best.rank && m.lines[0].index < best.lines[0].index
		d.EvenIfCorrect = !isWork
		answer.doubt(d)
	}
	return answer
}

// findAutomatonForRegexp adds the automaton that a student has in the place of a regexp, and reports whether there is one.
// It counts only if no other file has a regexp.
func (f *file) findAutomatonForRegexp(problem int, nodes []*node) bool {
	if !f.hasAutomata {
		return false
	}
	lines := f.linesUnder(problem, nodes)
	if !slices.ContainsFunc(machinesIn(lines), (*machine).hasMoves) {
		return false
	}
	if len(nodes) == 0 {
		nodes = []*node{f.root}
	}
	if chosen := f.choose(problem, nodes); chosen != nil && (chosen.best.hasOperator || chosen.best.isEntry || chosen.best.marked || chosen.best.position == alone) {
		return false
	}
	answer := f.automatonIn(problem, lines)
	if picture, hasPicture := f.pictureIn(lines); hasPicture {
		answer.doubt(picture)
	}
	f.add(problem, finding{Answer: answer, standing: unlikely, from: f, excerpt: Brief(oneLine(answer.Text))})
	return true
}
