package compare

import (
	"cmp"
	"fmt"

	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
	"rexgrade/grader/text"
	"rexgrade/spec"
)

// AssignmentFaults are what an answer has brought to light about the assignment. Either may be nil.
type AssignmentFaults struct {
	Failure       *spec.Failure
	Contradiction *spec.Fault
}

// Include adds other faults, and keeps the first of each sort.
func (f *AssignmentFaults) Include(other AssignmentFaults) {
	f.Failure, f.Contradiction = cmp.Or(f.Failure, other.Failure), cmp.Or(f.Contradiction, other.Contradiction)
}

func (p *Problem) fault(place spec.Place, format string, args ...any) spec.Fault {
	return spec.Fault{Place: place, Message: "in " + p.ID + ", " + fmt.Sprintf(format, args...)}
}

// FaultOf describes the failure of one of the problem's predicates.
func (p *Problem) FaultOf(failure *spec.Failure) spec.Fault {
	return p.fault(failure.Predicate.Place, "%v", failure)
}

// solutionName is what messages call the problem's solution. What is given has the same language.
func (p *Problem) solutionName() string {
	if p.Given != "" {
		return "what is given"
	}
	return "the solution"
}

// broken describes the first property that a word breaks.
func (p *Problem) broken(m mask) string {
	for i, property := range p.Properties {
		if m&(1<<i) == 0 {
			continue
		}
		if property.Source == "" {
			return "is not a word of " + p.solutionName()
		}
		if len(p.Properties) == 1 {
			return "breaks the predicate"
		}
		return fmt.Sprintf("breaks the property %q", property.Name)
	}
	return "satisfies every property"
}

// contradiction describes a word on which the problem's automaton, which has it or not, and its predicates disagree.
func (p *Problem) contradiction(word regex.Word, has bool) *spec.Fault {
	verb, shown := map[bool]string{true: "has", false: "lacks"}[has], text.Word(p.Alphabet().Decode(word))
	because := p.broken(p.judge(preparationSteps).confirm(word))
	fault := p.fault(p.SolutionPlace, "%s %s the word %s, which %s", p.solutionName(), verb, shown, because)
	if p.Solution == nil || p.Solution.Accepts(word) != has {
		fault = p.fault(p.Place, "internal error in rexgrade: the compiled automaton %s the word %s, which %s", verb, shown, because)
	}
	return &fault
}

// findFaults returns the ways in which the problem fails or contradicts itself.
func (p *Problem) findFaults(j *judge) (faults spec.Faults) {
	j.steps = preparationSteps
	if !p.runaway && j.Failure == nil {
		faults = append(p.exampleFaults(j), p.solutionFaults(j)...)
	}
	switch {
	case j.Failure != nil:
		faults = append(faults, p.FaultOf(j.Failure))
	case p.runaway:
		faults = append(faults, p.fault(p.Properties[0].Place, "the predicates are over the limit of steps, of about 2,000 for each enumerated string"))
	}
	return faults
}

func (p *Problem) exampleFaults(j *judge) (faults spec.Faults) {
	for _, example := range p.Accept {
		if word, ok := p.Alphabet().Encode(example.Word); !ok {
			faults = append(faults, p.fault(example.Place, "the accept example %s is not a word over the alphabet %v", text.Word(example.Word), p.Alphabet()))
		} else if m := j.confirm(word); m.counts() && m != 0 {
			faults = append(faults, p.fault(example.Place, "the accept example %s %s", text.Word(example.Word), p.broken(m)))
		}
	}
	for _, example := range p.Reject {
		if word, ok := p.Alphabet().Encode(example.Word); ok && j.confirm(word) == 0 {
			faults = append(faults, p.fault(example.Place, "the reject example %s is in the language", text.Word(example.Word)))
		}
	}
	return faults
}

// solutionFaults returns the shortest word that the solution wrongly has, and the shortest that it wrongly lacks.
func (p *Problem) solutionFaults(j *judge) (faults spec.Faults) {
	if p.Solution == nil || p.Solution == p.Language {
		return nil
	}
	l := comparison{evidence: p.noEvidence()}
	solution := &candidate{dfa: p.Solution, reach: automaton.Always}
	if p.table != nil {
		l.enumerate(p, solution)
	}
	if p.Language == nil || !p.Exact() {
		for _, s := range p.corpus() {
			l.evidence.note(s.word, p.Solution.Accepts(s.word), s.mask)
		}
	}
	// Whatever automata there are give the shortest words for certain.
	others := make([]*automaton.DFA, len(p.Properties))
	for i, property := range p.Properties {
		if property.DFA != nil {
			others[i] = property.DFA.Complement()
		}
	}
	if p.Language != nil && p.reference != nil {
		others = []*automaton.DFA{p.reference.Complement()}
		if lacked, err := automaton.Minus(p.reference, p.Solution); err == nil {
			for _, word := range lacked.Shortest(shownWords) {
				l.evidence.note(word, false, j.confirm(word))
			}
		}
	}
	for _, outside := range others {
		if outside == nil {
			continue
		}
		extra, err := automaton.Intersect(p.Solution, outside)
		if err == nil && p.ignored != nil {
			extra, err = automaton.Minus(extra, p.ignored)
		}
		if err == nil {
			for _, word := range extra.Shortest(shownWords) {
				l.evidence.note(word, true, j.confirm(word))
			}
		}
	}
	if len(l.evidence.extra) > 0 {
		faults = append(faults, *p.contradiction(l.evidence.extra[0], true))
	}
	if len(l.evidence.missed) > 0 {
		faults = append(faults, *p.contradiction(l.evidence.missed[0], false))
	}
	return faults
}
