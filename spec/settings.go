package spec

import (
	"gopkg.in/yaml.v3"

	"rexgrade/grader/regex"
)

const (
	defaultWords = 2000
	// MaxWords is the most words that can be generated from one answer.
	MaxWords = 1_000_000
	// defaultEnumerated is how many strings the default max_length allows.
	defaultEnumerated = 10_000
	// maxEnumerated bounds the table of the predicates' values on short strings.
	maxEnumerated = 5_000_000
	// maxEnumeratedLength matters only to an alphabet of one symbol.
	maxEnumeratedLength = 1200
)

var (
	settingKeys  = []string{"alphabet", "notation", "words", "max_length", "max_reps", "max_partial", "feedback", "scoring"}
	notationKeys = []string{"plus", "dot", "braces", "operators"}
)

// settings returns the inherited settings with those among keys laid over them.
func (r *reader) settings(keys map[string]*yaml.Node, s Settings) Settings {
	if n := keys["alphabet"]; n != nil {
		s.Notation.Alphabet = r.alphabet(n)
	}
	if n := keys["notation"]; n != nil {
		r.notation(n, &s.Notation)
	}
	if n := keys["words"]; n != nil {
		s.Words = r.integer(n, "words", 0, MaxWords)
	}
	if n := keys["max_length"]; n != nil {
		s.MaxLength = r.integer(n, "max_length", 0, maxEnumeratedLength)
	}
	if n := keys["max_reps"]; n != nil {
		s.MaxReps = r.integer(n, "max_reps", 0, 1000)
	}
	if n := keys["max_partial"]; n != nil {
		s.MaxPartial = r.number(n, "max_partial", 1)
	}
	if n := keys["feedback"]; n != nil {
		s.Feedback = Feedback(r.choice(n, "feedback", "verdict", "words", "hint", "repair"))
	}
	if n := keys["scoring"]; n != nil {
		s.Scoring = Scoring(r.choice(n, "scoring", "properties", "closeness"))
	}
	return s
}

func (r *reader) notation(n *yaml.Node, notation *regex.Notation) {
	keys := r.mapping(n, "notation", notationKeys)
	reading := func(key string, setting *regex.Reading, first, second regex.Reading) {
		if n := keys[key]; n != nil {
			*setting = []regex.Reading{first, second}[r.choice(n, key, string(first), string(second))]
		}
	}
	reading("plus", &notation.Plus, regex.PlusUnion, regex.PlusRepeat)
	reading("dot", &notation.Dot, regex.DotAny, regex.DotConcat)
	reading("braces", &notation.Braces, regex.BracesSet, regex.BracesCount)
	if n := keys["operators"]; n != nil {
		notation.Basic = r.choice(n, "operators", "all", "basic") == 1
	}
}

// alphabet reads text, or a list of symbols and ranges. It returns nil after a fault.
func (r *reader) alphabet(n *yaml.Node) *regex.Alphabet {
	if n.Kind == yaml.MappingNode {
		r.fault(n, "alphabet must be text, such as ab or a-z0-9, or a list, such as [a, b]")
		return nil
	}
	var symbols []rune
	for _, item := range r.scalars(n, "alphabet") {
		if typed := []rune(item.Value); item != n && len(typed) != 1 && (len(typed) != 3 || typed[1] != '-') {
			r.fault(item, "%q is not one symbol or a range such as a-z", item.Value)
			return nil
		}
		part, err := regex.ParseAlphabet(item.Value)
		if err != nil {
			r.fault(item, "%v", err)
			return nil
		}
		symbols = append(symbols, part.Symbols()...)
	}
	alphabet, err := regex.NewAlphabet(symbols)
	if err != nil {
		r.fault(n, "%v", err)
	}
	return alphabet
}

// longestWithin returns the greatest length up to which an alphabet has no more than so many strings.
func longestWithin(alphabet *regex.Alphabet, strings int) int {
	length := 0
	for level, total := alphabet.Len(), 1; total+level <= strings && length < maxEnumeratedLength; level *= alphabet.Len() {
		total, length = total+level, length+1
	}
	return length
}
