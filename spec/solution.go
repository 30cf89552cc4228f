package spec

import (
	"errors"
	"strings"

	"gopkg.in/yaml.v3"

	"rexgrade/grader/automaton"
	"rexgrade/grader/diagram"
	"rexgrade/grader/regex"
)

// A model is a regexp or an automaton that the instructor wrote: a solution, or what students are given.
type model struct {
	text   string
	place  Place
	dfa    *automaton.DFA
	doubts []string
}

// A refusal is why a text is not a model, with the offset in characters of the place at fault.
type refusal struct {
	message string
	offset  int
}

// solution reads the keys that give a problem's language as a regexp or an automaton.
func (r *reader) solution(keys map[string]*yaml.Node, p *Problem) {
	solution := r.model(keys, "solution", p)
	if table := keys["automaton"]; table != nil {
		if keys["solution"] != nil {
			r.fault(table, "problem %s has both solution and automaton, and one stands for the other", p.ID)
		}
		solution = &model{place: r.place(table), dfa: r.automaton(table, p.Alphabet())}
	}
	if given := r.model(keys, "given", p); given != nil {
		p.Given, p.given = given.text, given
		if solution == nil {
			solution = given
		}
	}
	if solution != nil {
		p.Solution, p.SolutionPlace, p.SolutionDoubts = solution.dfa, solution.place, solution.doubts
	}
}

// model reads the model under a key. It returns nil if there is none, and after a fault.
func (r *reader) model(keys map[string]*yaml.Node, key string, p *Problem) *model {
	n := keys[key]
	if n == nil || !r.isText(n, key) {
		return nil
	}
	m, refused := parseModel(n.Value, p.Notation)
	if refused != nil {
		r.faults = append(r.faults, Fault{r.placeIn(n, refused.offset), "in " + modelNames[key] + ", " + refused.message})
		return nil
	}
	if m.dfa == nil {
		r.fault(n, "the automaton of %s is over the limit of 100,000 states", modelNames[key])
		return nil
	}
	m.text, m.place = strings.TrimSpace(n.Value), r.place(n)
	return m
}

var modelNames = map[string]string{"solution": "the solution", "given": "given"}

// parseModel reads a regexp or an automaton. The model has no DFA if that is over the limit of states.
func parseModel(text string, notation regex.Notation) (*model, *refusal) {
	if !diagram.IsText(text) {
		return parseRegexp(text, notation)
	}
	asAutomaton, refused := parseAutomaton(text, notation.Alphabet)
	// Over an alphabet that has the colon, start:a* is a regexp.
	if notation.Alphabet.Has(':') && !strings.Contains(strings.TrimSpace(text), "\n") || refused != nil {
		if asRegexp, _ := parseRegexp(text, notation); asRegexp != nil {
			return asRegexp, nil
		}
	}
	return asAutomaton, refused
}

func parseRegexp(text string, notation regex.Notation) (*model, *refusal) {
	notation.Basic = false // the rule is for students
	// Students may put /…/ around a regexp. In a solution, a slash that can be a symbol is one.
	escape := ""
	if notation.Alphabet.Has('/') && strings.HasPrefix(text, "/") {
		escape = `\`
	}
	r, err := regex.Parse(escape+text, notation)
	var refused *regex.Error
	if errors.As(err, &refused) {
		return nil, &refusal{refused.Message, max(refused.Start-len(escape), 0)}
	}
	m := &model{doubts: r.Doubts()}
	if dfa, err := automaton.Compile(r, notation.Alphabet); err == nil {
		m.dfa = dfa
	}
	return m, nil
}

func parseAutomaton(text string, alphabet *regex.Alphabet) (*model, *refusal) {
	d, err := diagram.Parse(text, alphabet)
	var refused *diagram.Error
	if errors.As(err, &refused) {
		return nil, &refusal{refused.Message, refused.Start}
	}
	m := &model{doubts: d.Doubts}
	if dfa, err := d.NFA().DFA(automaton.MaxStates); err == nil {
		m.dfa = dfa
	}
	return m, nil
}

// placeholder gives a problem that a person scores the language {ε}, over the alphabet {a} if it has none.
func (r *reader) placeholder(p *Problem) {
	var err error
	if p.Alphabet() == nil {
		p.Notation.Alphabet, err = regex.AlphabetOf()
	}
	if err == nil {
		p.Solution, err = automaton.Compile(regex.Empty(), p.Alphabet())
	}
	if err != nil {
		r.fault(p.node, "internal error in rexgrade: %v", err)
	}
	p.SolutionPlace, p.hasPlaceholder = p.Place, true
}
