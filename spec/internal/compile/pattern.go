package compile

import (
	"encoding/binary"
	"regexp/syntax"
	"slices"

	"rexgrade/grader/automaton"
)

// A search is a state of looking for a match of Go's regexp anywhere in a word.
type search struct {
	threads string // the instructions that wait for the next symbol, sorted
	before  rune   // stands for the last symbol, as anchors and \b see it; -1 at the start
	found   bool
}

// matching returns the DFA of the words in which a pattern of Go's regexp
// finds a match, or nil if the pattern is bad or the DFA too large. Each symbol is read as its text.
func (c *compiler) matching(pattern string, texts []string) *automaton.DFA {
	parsed, err := syntax.Parse(pattern, syntax.Perl)
	if err != nil {
		return nil
	}
	program, err := syntax.Compile(parsed.Simplify())
	if err != nil {
		return nil
	}
	c.spend(len(program.Inst) * len(texts))
	return explore(c, automaton.Machine[search]{
		Alphabet: c.alphabet,
		Classes: automaton.Group(c.alphabet, func(symbol byte) string {
			var signature []byte
			for _, r := range texts[symbol] {
				signature = append(signature, byte(context(r)))
				for i := range program.Inst {
					signature = append(signature, byte(bit(reads(&program.Inst[i], r))))
				}
			}
			return string(signature)
		}),
		Start: search{before: -1},
		Step: func(s search, symbol byte) search {
			for _, r := range texts[symbol] {
				s = c.search(program, s, r)
			}
			return s
		},
		Final: func(s search) bool {
			_, found := c.closure(program, s, -1)
			return found
		},
	})
}

// search reads one symbol.
func (c *compiler) search(program *syntax.Prog, s search, symbol rune) search {
	ready, found := c.closure(program, s, symbol)
	if found {
		return search{found: true}
	}
	var next []uint32
	for _, inst := range ready {
		if reads(inst, symbol) {
			next = append(next, inst.Out)
		}
	}
	slices.Sort(next)
	var threads []byte
	for _, pc := range slices.Compact(next) {
		threads = binary.LittleEndian.AppendUint32(threads, pc)
	}
	return search{threads: string(threads), before: context(symbol)}
}

// context returns one symbol for all those that empty-width tests treat alike.
func context(symbol rune) rune {
	switch {
	case symbol == '\n':
		return symbol
	case syntax.IsWordChar(symbol):
		return 'a'
	}
	return ' '
}

func reads(inst *syntax.Inst, symbol rune) bool {
	switch inst.Op {
	case syntax.InstRune, syntax.InstRune1:
		return inst.MatchRune(symbol)
	case syntax.InstRuneAnyNotNL:
		return symbol != '\n'
	default:
		return inst.Op == syntax.InstRuneAny
	}
}

// closure runs the threads, and a new one, up to where they need the next symbol.
func (c *compiler) closure(program *syntax.Prog, s search, next rune) (ready []*syntax.Inst, found bool) {
	if s.found {
		return nil, true
	}
	todo := []uint32{uint32(program.Start)}
	for threads := []byte(s.threads); len(threads) > 0; threads = threads[4:] {
		todo = append(todo, binary.LittleEndian.Uint32(threads))
	}
	seen := make([]bool, len(program.Inst))
	c.spend(len(seen) / 16)
	for len(todo) > 0 {
		pc := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if seen[pc] {
			continue
		}
		seen[pc] = true
		c.spend(1)
		switch inst := &program.Inst[pc]; inst.Op {
		case syntax.InstMatch:
			return nil, true
		case syntax.InstAlt, syntax.InstAltMatch:
			todo = append(todo, inst.Out, inst.Arg)
		case syntax.InstCapture, syntax.InstNop:
			todo = append(todo, inst.Out)
		case syntax.InstEmptyWidth:
			if inst.MatchEmptyWidth(s.before, next) {
				todo = append(todo, inst.Out)
			}
		default:
			ready = append(ready, inst)
		}
	}
	return ready, false
}
