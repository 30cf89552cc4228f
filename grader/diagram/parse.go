package diagram

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"rexgrade/grader/regex"
)

// maxDoubts is as many doubts as a person will read.
const maxDoubts = 5

// Parse reads the text of an automaton over an alphabet: as [Diagram.String] writes it, or as people type
// it, with moves, tables and the parts of a 5-tuple. The states are in the order of the list of states,
// if there is one, then of the start states and of the moves. A move that is written twice counts once.
// The error is an [*Error].
func Parse(text string, alphabet *regex.Alphabet) (*Diagram, error) {
	if len(text) > maxText {
		return nil, errorAt(Span{}, "the automaton is over the limit of %d KiB of text", maxText>>10)
	}
	b := newBuilder(text, alphabet)
	if err := b.build(scan(text)); err != nil {
		return nil, err
	}
	return &b.Diagram, nil
}

// A builder makes a diagram of the statements of a text.
type builder struct {
	Diagram
	text string
	// characters has the number of characters before each byte, and is nil for ASCII.
	characters []int32
	positions  map[string]int
	// isSource has the names that moves leave, and nameBrackets has the brackets that such names begin with.
	isSource     map[string]bool
	nameBrackets map[byte]bool
	// spellings has the name that is used for a name that differs from it only in case.
	spellings map[string]string
	// isWritten has the moves so far. Those that read one symbol, which are nearly all, are a set for each pair of states.
	isWritten map[moveKey]*symbolSet
	written   int
}

// A moveKey has what a move reads, unless that is one symbol.
type moveKey struct {
	from, to int
	reads    string
}

func newBuilder(text string, alphabet *regex.Alphabet) *builder {
	b := &builder{Diagram: Diagram{Alphabet: alphabet}, text: text, positions: map[string]int{},
		isSource: map[string]bool{}, nameBrackets: map[byte]bool{}, spellings: map[string]string{}, isWritten: map[moveKey]*symbolSet{}}
	if utf8.RuneCountInString(text) == len(text) {
		return b
	}
	b.characters = make([]int32, len(text)+1)
	count := int32(0)
	for i := 0; i < len(text); count++ {
		_, size := utf8.DecodeRuneInString(text[i:])
		for range size {
			b.characters[i] = count
			i++
		}
	}
	b.characters[len(text)] = count
	return b
}

func (b *builder) span(f field) Span {
	if b.characters == nil {
		return Span{f.start, f.end()}
	}
	return Span{int(b.characters[f.start]), int(b.characters[f.end()])}
}

func (b *builder) errorAt(f field, format string, args ...any) *Error {
	return errorAt(b.span(f), format, args...)
}

func (b *builder) tooLarge(at field) *Error {
	return b.errorAt(at, "the automaton is over the limit of %d states or %d moves", maxStates, maxMoves)
}

func (b *builder) doubt(sentence string) {
	if len(b.Doubts) < maxDoubts && !slices.Contains(b.Doubts, sentence) {
		b.Doubts = append(b.Doubts, sentence)
	}
}

func (b *builder) build(statements []statement) *Error {
	if err := b.firstFault(statements); err != nil {
		return err
	}
	for _, s := range statements {
		if s.doubt != "" {
			b.doubt(s.doubt)
		}
		if (s.role == roleMove || s.role == roleRow) && s.from.text != "" {
			b.isSource[nameOf(s.from)], b.nameBrackets[s.from.text[0]] = true, true
		}
	}
	statements = b.withoutLegend(statements)
	for i := range statements {
		statements[i].states = b.mentions(statements[i].list, 0)
	}
	b.joinSpellings(statements)
	for _, role := range []role{roleStates, roleRow, roleStart, roleMove, roleAccept} {
		for _, s := range statements {
			if s.role != role {
				continue
			}
			if err := b.add(s); err != nil {
				return err
			}
		}
	}
	if b.Starts() == nil {
		b.inferStart(statements)
	}
	if b.Starts() == nil {
		return b.noStart(statements)
	}
	b.doubtLooseEnds(statements)
	return nil
}

// firstFault returns the error for the first line that says nothing about an automaton.
func (b *builder) firstFault(statements []statement) *Error {
	if !isAutomaton(statements) && isRegexp(b.text, b.Alphabet) {
		return b.errorAt(field{b.text, 0}.from(0), "this is a regexp, but the problem asks for an automaton. %s", howToWrite)
	}
	if i := slices.IndexFunc(statements, func(s statement) bool { return s.fault != "" }); i >= 0 {
		return b.errorAt(statements[i].at, "%s", statements[i].fault)
	}
	return nil
}

const howToWrite = `Write the lines "start: q0" and "accept: q1", and then one line for each move, like "q0 a -> q1"`

func (b *builder) add(s statement) *Error {
	switch s.role {
	case roleRow:
		b.state(s.source())
	case roleMove:
		if err := b.addMoves(s); err != nil {
			return err
		}
	default:
		for _, m := range s.states {
			i := b.state(m)
			b.States[i].Starts = b.States[i].Starts || s.role == roleStart
			b.States[i].Accepts = b.States[i].Accepts || s.role == roleAccept
		}
	}
	if len(b.States) > maxStates {
		return b.tooLarge(s.at)
	}
	return nil
}

func (b *builder) addMoves(s statement) *Error {
	from := b.state(s.source())
	words, err := b.readLabel(s.label)
	if err != nil {
		return err
	}
	b.written += len(words) * max(len(s.states), 1)
	if b.written > maxMoves {
		return b.tooLarge(s.at)
	}
	for _, target := range s.states {
		to := b.state(target)
		symbols, span := b.writtenSet(moveKey{from, to, ""}), b.span(s.at)
		b.Moves = slices.Grow(b.Moves, len(words))
		for _, word := range words {
			set, symbol := symbols, byte(0)
			if len(word) == 1 {
				symbol = word[0]
			} else {
				set = b.writtenSet(moveKey{from, to, "+" + string(word)})
			}
			if set[symbol/64]&(1<<(symbol%64)) == 0 {
				set[symbol/64] |= 1 << (symbol % 64)
				b.Moves = append(b.Moves, Move{From: from, To: to, Reads: word, Span: span})
			}
		}
	}
	return nil
}

func (b *builder) writtenSet(key moveKey) *symbolSet {
	set := b.isWritten[key]
	if set == nil {
		set = &symbolSet{}
		b.isWritten[key] = set
	}
	return set
}

func (b *builder) spelling(name string) string {
	if usual, differs := b.spellings[name]; differs {
		return usual
	}
	return name
}

// state returns the position of a state, which it adds if it is new.
func (b *builder) state(m mention) int {
	name, at := b.spelling(m.name), b.span(m.at)
	i, known := b.positions[name]
	if !known {
		i = len(b.States)
		b.positions[name], b.States = i, append(b.States, State{Name: name, Span: at})
	}
	if at.Start < b.States[i].Span.Start {
		b.States[i].Span = at
	}
	return i
}

func (b *builder) noStart(statements []statement) *Error {
	if len(b.States) == 0 {
		return b.errorAt(field{b.text, 0}.from(0), "the automaton has no states. %s", howToWrite)
	}
	at := b.States[0].Span
	if i := slices.IndexFunc(statements, func(s statement) bool { return s.role == roleStart }); i >= 0 {
		at = b.span(statements[i].at)
	}
	return &Error{fmt.Sprintf(`the automaton has no start state. Mark one, or name it in a line like "start: %s"`, b.States[0].Name), at}
}
