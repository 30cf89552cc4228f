package diagnose

import (
	"math/rand/v2"
	"slices"

	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
)

// A Target is the language that a repair must give. It is safe for concurrent use.
type Target struct {
	language, ignored *automaton.DFA
	// allowed has the language and the ignored words. It is nil if its states do not fit a stateSet.
	allowed *automaton.DFA
	// layouts have the words that every repair is tried on first, the shortest first.
	layouts []*layout
}

// NewTarget returns the target of a language's automaton, which has none of the ignored words. Those may be nil.
func NewTarget(language, ignored *automaton.DFA) *Target {
	t := &Target{language: language, ignored: ignored, allowed: language}
	if ignored != nil {
		t.allowed = nil
		if both, err := automaton.Union(language, ignored); err == nil {
			t.allowed = both.Minimize()
		}
	}
	if t.allowed != nil && t.allowed.States() > maxMachineStates {
		t.allowed = nil
	}
	for _, c := range t.checks() {
		if len(t.layouts) == 0 || !t.layouts[len(t.layouts)-1].add(c) {
			if len(t.layouts) == targetLayouts {
				break
			}
			t.layouts = append(t.layouts, newLayout(language.Alphabet()))
			t.layouts[len(t.layouts)-1].add(c)
		}
	}
	return t
}

// targetLayouts holds about a hundred short words.
const targetLayouts = 4

// checks returns words inside and outside the language, in turns.
func (t *Target) checks() (checks []check) {
	const probes = 200
	shortest := 4
	if t.language.Alphabet().Len() <= fewSymbols {
		shortest = 24
	}
	words := slices.Concat(t.language.Shortest(shortest), t.language.Complement().Shortest(shortest))
	var probed []regex.Word
	for word := range t.language.Probes(probes, rand.New(rand.NewPCG(1, 1))) {
		probed = append(probed, slices.Clone(word))
	}
	slices.SortStableFunc(probed, func(a, b regex.Word) int { return len(a)/4 - len(b)/4 })
	var in, out []check
	seen := map[string]bool{}
	for _, word := range append(words, probed...) {
		switch {
		case len(word) > maxWord || seen[string(word)] || t.ignored != nil && t.ignored.Accepts(word):
		case t.language.Accepts(word):
			in = append(in, check{word, true})
		default:
			out = append(out, check{word, false})
		}
		seen[string(word)] = true
	}
	for i := range max(len(in), len(out)) {
		checks = append(append(checks, in[min(i, len(in)):min(i+1, len(in))]...), out[min(i, len(out)):min(i+1, len(out))]...)
	}
	return checks
}

// differences returns the automata of the words that a language wrongly has, and wrongly lacks.
func (t *Target) differences(d *automaton.DFA) (extra, missed *automaton.DFA, err error) {
	if t.ignored != nil {
		d, err = automaton.Minus(d, t.ignored)
	}
	if err != nil {
		return nil, nil, err
	}
	return automaton.Differences(d, t.language)
}
