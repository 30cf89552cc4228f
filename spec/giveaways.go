package spec

import (
	"cmp"
	"fmt"

	"rexgrade/grader/automaton"
)

// giveaways finds what a student could copy from the published problem and hand in.
func (p *Problem) giveaways() (warnings Faults) {
	warn := func(place Place, format string, args ...any) {
		warnings = append(warnings, Fault{place, fmt.Sprintf(format, args...)})
	}
	switch {
	case p.givenIsAnAnswer():
		warn(p.places["given"], "what is given in %s is already a right answer, so students can hand it back as it is", p.ID)
	case p.Kind == KindRegexp:
		return p.patternGiveaways()
	case p.Kind.IsAutomaton() && p.needsTable():
		warn(p.SolutionPlace, "the students' copy needs the minimal DFA of the solution of %s, which is a right answer; "+
			"predicates that lint calls proved, or a given, would take its place", p.ID)
	case p.Kind == KindWords && p.WordsIn > 0 && len(p.Accept) > 0:
		warn(p.Accept[0].Place, "the accept examples of %s are shown to students, who can hand them back as their own words", p.ID)
	case p.Kind == KindWords && p.WordsOut > 0 && len(p.Reject) > 0:
		warn(p.Reject[0].Place, "the reject examples of %s are shown to students, who can hand them back as their own words", p.ID)
	}
	return warnings
}

// givenIsAnAnswer reports whether given is of the kind that is asked for, with no limit that could rule it out.
func (p *Problem) givenIsAnAnswer() bool {
	switch {
	case p.given == nil || p.MaxSize > 0 || p.MaxStates > 0 || p.Minimal || p.Complete:
		return false
	case p.given.diagram == nil:
		return p.Kind == KindRegexp && !p.Notation.Basic
	}
	return p.Kind == KindNFA || p.Kind == KindDFA && p.given.diagram.IsDeterministic()
}

// patternGiveaways finds the patterns that say by themselves which words are in the language.
func (p *Problem) patternGiveaways() (warnings Faults) {
	language := cmp.Or(p.Language, p.Solution)
	if language == nil {
		return nil
	}
	for _, property := range p.Properties {
		for _, literal := range property.Literals() {
			if !literal.IsPattern {
				continue
			}
			if d := literal.Automaton(p.Alphabet()); d != nil && p.sameLanguage(d, language) {
				warnings = append(warnings, Fault{property.Place, fmt.Sprintf(
					"the pattern %q describes the whole language of %s, so students can read an answer in their copy", literal.Text, p.ID)})
			}
		}
	}
	return warnings
}

// sameLanguage reports whether two automata differ on ignored words at most.
func (p *Problem) sameLanguage(a, b *automaton.DFA) bool {
	onlyA, onlyB, err := automaton.Differences(a, b)
	for _, only := range []*automaton.DFA{onlyA, onlyB} {
		if err == nil && p.Ignore != nil && p.Ignore.Reach == automaton.Always {
			only, err = automaton.Minus(only, p.Ignore.DFA)
		}
		if err != nil || len(only.Shortest(1)) > 0 {
			return false
		}
	}
	return true
}
