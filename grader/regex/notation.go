package regex

import "fmt"

// A Reading is one of the two meanings of a spelling that has two.
type Reading string

// The readings that a [Notation] can settle on. The zero Reading settles nothing.
const (
	PlusUnion   Reading = "union"
	PlusRepeat  Reading = "repeat"
	DotAny      Reading = "any"
	DotConcat   Reading = "concat"
	BracesSet   Reading = "set"
	BracesCount Reading = "count"
)

// A Notation says how to read a regexp.
type Notation struct {
	// Alphabet holds the symbols. If it is nil, Parse infers one as [Notation.Infer] does.
	Alphabet *Alphabet
	// Plus, Dot and Braces settle what +, . and {0,1} mean.
	Plus, Dot, Braces Reading
	// Basic allows only the paper's six forms.
	Basic bool
	// Equal reports whether two readings have one language, which makes the
	// choice between them harmless. If it is nil, any two readings differ.
	Equal func(a, b *Regexp) bool

	inferred bool
}

// A choice is a spelling with two readings. A set of choices, as bits, names
// the spellings that take their second reading.
type choice uint8

const (
	choicePlus choice = 1 << iota
	choiceDot
	choiceBraces
	choiceLoneBraces // around one number
	choicePower
	choiceLazy
	allChoices = 1<<iota - 1
)

const bracesRemedy = "[ ] is always a set and ^{ } is always a count; the assignment can settle it with notation: {braces: set} or {braces: count}"

var choices = map[choice]struct {
	first, second string
	setting       string
	remedy        string
}{
	choicePlus: {
		"union", "one or more", "plus",
		"| is always union and ^+ is always one or more; the assignment can settle it with notation: {plus: union} or {plus: repeat}",
	},
	choiceDot: {
		"any symbol", "concatenation", "dot",
		"Σ is always any symbol and · is always concatenation; the assignment can settle it with notation: {dot: any} or {dot: concat}",
	},
	choiceBraces:     {"a set", "a count", "braces", bracesRemedy},
	choiceLoneBraces: {"a set", "a count", "braces", bracesRemedy},
	choicePower:      {"one count", "a count and then symbols", "", "^{ } shows where a count ends"},
	choiceLazy:       {"optional", "a lazy repetition", "", "brackets before the ? always mean optional"},
}

// settled returns the choices that n makes, and those of them that take the second reading.
func (n Notation) settled() (made, second choice) {
	settle := func(c choice, reading, other Reading) {
		if reading != "" {
			made |= c
		}
		if reading == other {
			second |= c
		}
	}
	settle(choicePlus, n.Plus, PlusRepeat)
	settle(choiceDot, n.Dot, DotConcat)
	settle(choiceBraces|choiceLoneBraces, n.Braces, BracesCount)
	return made, second
}

// Parse reads a regexp, with any named parts on the lines above it. The text
// should be in Unicode normal form C. A non-nil error is an [*Error].
func Parse(text string, n Notation) (*Regexp, error) {
	if len(text) > maxText {
		return nil, limitError(0, 1, "the text of the regexp", "256 KiB")
	}
	if n.Alphabet == nil {
		var err error
		n, err = n.Infer(text)
		if err != nil {
			return nil, syntaxError(0, 1, "%v", err)
		}
	}
	src := newSource(text, n.Alphabet)
	made, second := n.settled()
	var first *parser // the first reading that parses
	var furthest *Error
	var met choice
	var tried [allChoices + 1]bool
	for more := true; more; {
		more = false
		for open := range choice(allChoices + 1) {
			if open&^(met&^made) != 0 || tried[open] {
				continue
			}
			tried[open], more = true, true
			p := &parser{source: src, notation: n, second: second | open}
			err := p.parse()
			met |= p.met
			switch {
			case err == nil && first == nil:
				first = p
			case err == nil:
				if err := ambiguity(first, p); err != nil {
					return nil, err
				}
			case err.Code == ErrLimit:
				return nil, err
			case furthest == nil || err.reached > furthest.reached:
				furthest = err
			}
		}
	}
	if first == nil {
		return nil, furthest
	}
	return first.result, nil
}

// ambiguity returns an error if two readings of one text have different languages.
func ambiguity(a, b *parser) error {
	differ := (a.second ^ b.second) & a.met & b.met
	if differ == 0 || a.notation.Equal != nil && a.notation.Equal(a.result, b.result) {
		return nil
	}
	c := differ & -differ
	if a.second&c != 0 {
		a, b = b, a
	}
	at, about := a.places[c], choices[c]
	show := func(p *parser) string { return shorten(p.result.printStart(p.notation.Alphabet.Has, enoughToShorten)) }
	return &Error{
		Code: ErrAmbiguous, Start: at.start, End: at.end, Setting: about.setting,
		Message: fmt.Sprintf("%s has two readings: as %s it gives %s, and as %s it gives %s. %s",
			a.spelling(at), about.first, show(a), about.second, show(b), about.remedy),
	}
}
