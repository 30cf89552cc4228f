// Package misread finds the question that a wrong answer is the right answer to.
//
// It tries the neighbours of the instructor's predicates (neighbours.go), and then a library of
// simple languages (library.go). A predicate is compiled only once it agrees with the answer on
// some words, and counts only if its automaton is the answer's. describe.go puts it into words.
package misread

import (
	"math/rand/v2"
	"slices"
	"sync"
	"sync/atomic"

	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
	"rexgrade/spec"
)

// A Misreading is a predicate that has exactly an answer's language, the ignored words aside.
type Misreading struct {
	Predicate string
	// Does completes "Your regexp …". Contrast is a sentence on what the question asks instead, or "".
	Does, Contrast string
	// Change is how the predicate comes from the instructor's.
	Change Change
	// IsVague is true if Does speaks of a detail of the predicate that the question may not show.
	IsVague bool
}

// A Change is a way in which a predicate differs from the instructor's.
type Change uint8

// The changes. A predicate from the library is Unrelated.
const (
	Unrelated Change = iota
	Opposite
	Dropped // a condition is left out
	Altered // one detail of a condition is different
)

// A Finder finds the misreadings of one problem. It is safe for concurrent use.
type Finder struct {
	problem    *spec.Problem
	ignored    *automaton.DFA
	neighbours func() []neighbour
	mutex      sync.Mutex
	predicates map[string]*predicate
}

// A predicate is compiled to a program when it is first run, and to an automaton when that is first needed.
type predicate struct {
	program   func() *spec.Predicate
	automaton func() *automaton.DFA
	// isCompiled is true once the automaton costs nothing more.
	isCompiled atomic.Bool
	// verdicts has what the program has said of each word, as the same short words come with many answers.
	mutex    sync.Mutex
	verdicts map[string]verdict
}

type verdict struct{ holds, isDecided bool }

// holds needs the predicate to have a program.
func (p *predicate) holds(word regex.Word, alphabet *regex.Alphabet) (holds, isDecided bool) {
	const mostKept, longestKept = 2000, 8
	p.mutex.Lock()
	defer p.mutex.Unlock()
	v, isKnown := p.verdicts[string(word)]
	if !isKnown {
		holds, _, failure := p.program().Holds(alphabet.Decode(word))
		v = verdict{holds, failure == nil}
	}
	if !isKnown && len(p.verdicts) < mostKept && len(word) <= longestKept {
		p.verdicts[string(word)] = v
	}
	return v.holds, v.isDecided
}

// NewFinder returns the finder for a problem, given the automaton of its ignored words, or nil.
func NewFinder(p *spec.Problem, ignored *automaton.DFA) *Finder {
	f := &Finder{problem: p, ignored: ignored, predicates: map[string]*predicate{}}
	f.neighbours = sync.OnceValue(func() []neighbour {
		all := neighboursOf(p)
		for i := range all {
			all[i].predicate = f.predicate(all[i].source)
		}
		return all
	})
	return f
}

func (f *Finder) predicate(source string) *predicate {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.predicates[source] != nil {
		return f.predicates[source]
	}
	p := &predicate{verdicts: map[string]verdict{}}
	p.program = sync.OnceValue(func() *spec.Predicate {
		program, _ := spec.ParsePredicate(source) // a neighbour that does not compile is no neighbour
		return program
	})
	p.automaton = sync.OnceValue(func() *automaton.DFA {
		defer p.isCompiled.Store(true)
		if p.program() == nil {
			return nil
		}
		return f.counted(f.problem.Automaton(p.program()))
	})
	f.predicates[source] = p
	return p
}

// counted returns the minimal automaton of a language without the ignored words, or nil.
func (f *Finder) counted(d *automaton.DFA) *automaton.DFA {
	if d == nil || f.ignored == nil {
		return d
	}
	d, err := automaton.Minus(d, f.ignored)
	if err != nil {
		return nil
	}
	return d.Minimize()
}

// An answer is a wrong answer's language, with some words in it and some outside it.
type answer struct {
	*Finder
	// language has none of the ignored words.
	language *automaton.DFA
	in, out  []regex.Word
	samples  func() []regex.Word
}

// A Language is a wrong answer's minimal automaton, with the shortest words that it wrongly has, and lacks.
type Language struct {
	DFA           *automaton.DFA
	Extra, Missed []regex.Word
	// counted has none of the ignored words, and may be nil. samples are its shortest words on each side, and some longer ones.
	counted func() *automaton.DFA
	samples func() []regex.Word
}

// Language starts on a wrong answer's language.
func (f *Finder) Language(dfa *automaton.DFA, extra, missed []regex.Word) Language {
	l := Language{DFA: dfa, Extra: extra, Missed: missed, counted: sync.OnceValue(func() *automaton.DFA { return f.counted(dfa) })}
	l.samples = sync.OnceValue(func() []regex.Word { return samplesOf(l.counted()) })
	return l
}

func samplesOf(d *automaton.DFA) []regex.Word {
	const shortest, probes, longest = 12, 40, 30
	words := append(append(make([]regex.Word, 0, 2*shortest+probes), d.Shortest(shortest)...), d.Complement().Shortest(shortest)...)
	symbols := make([]byte, 0, probes*longest/2)
	for word := range d.Probes(probes, rand.New(rand.NewPCG(1, 1))) {
		if len(word) <= longest {
			symbols = append(symbols, word...)
			words = append(words, slices.Clip(symbols[len(symbols)-len(word):]))
		}
	}
	return words
}

func (f *Finder) answer(l Language) *answer {
	return &answer{Finder: f, language: l.counted(), in: slices.Clone(l.Extra), out: slices.Clone(l.Missed), samples: l.samples}
}

// sample adds the language's samples to the known words, once.
func (a *answer) sample() {
	if a.samples == nil {
		return
	}
	a.in, a.out = slices.Grow(a.in, len(a.samples())), slices.Grow(a.out, len(a.samples()))
	for _, word := range a.samples() {
		a.note(word)
	}
	a.samples = nil
}

func (a *answer) note(word regex.Word) {
	switch {
	case a.ignored != nil && a.ignored.Accepts(word):
	case a.language.Accepts(word):
		a.in = append(a.in, word)
	default:
		a.out = append(a.out, word)
	}
}

// agrees reports whether a predicate says the same as the answer on the words so far, where it says anything.
func (a *answer) agrees(p *predicate) bool {
	program := p.program()
	differs := func(words []regex.Word, wanted bool) bool {
		return slices.ContainsFunc(words, func(word regex.Word) bool {
			holds, isDecided := p.holds(word, a.problem.Alphabet())
			return isDecided && holds != wanted
		})
	}
	return program != nil && !differs(a.in, true) && !differs(a.out, false)
}

// deservesCompiling reports whether a predicate agrees with the answer on the words so far, and then on its samples.
func (a *answer) deservesCompiling(p *predicate) bool {
	if !a.agrees(p) {
		return false
	}
	a.sample()
	return a.agrees(p)
}

// is reports whether a predicate has exactly the answer's language.
func (a *answer) is(p *predicate) bool {
	d := p.automaton()
	return d != nil && d.States() == a.language.States() && d.Key() == a.language.Key()
}

// Neighbour returns the neighbour of the problem's predicates that has a language, or nil.
func (f *Finder) Neighbour(l Language) *Misreading {
	a := f.answer(l)
	if a.language == nil || a.language.States() == 1 {
		return nil // to have every word, or none, shows nothing of the question
	}
	if len(l.Missed) > mostListed && len(a.language.Shortest(mostListed+1)) <= mostListed {
		return nil // nor do a few words of many
	}
	for _, n := range f.neighbours() {
		if (n.isCompiled.Load() || a.deservesCompiling(n.predicate)) && a.is(n.predicate) {
			return n.misreading()
		}
	}
	return nil
}
