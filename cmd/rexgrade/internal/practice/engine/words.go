package engine

import (
	"fmt"
	"html"
	"math/rand/v2"
	"slices"
	"strings"

	"rexgrade/grader"
	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
	"rexgrade/grader/text"
	"rexgrade/spec"
)

const (
	// maxTried bounds the word that a student tries, and maxTrySteps the work on it.
	maxTried, maxTrySteps = 1000, 5_000_000
	// shownWords is how many of an answer's words the page lists.
	shownWords = 8
)

// A language is what a regexp or an automaton says about words. Other answers have the zero value.
type language struct {
	// nfa builds the answer's automaton.
	nfa   func() (*automaton.NFA, error)
	words []string
	// listVerb introduces the words. has and lacks start a sentence about one word.
	listVerb, has, lacks string
}

func languageOf(a *grader.Answer, p *spec.Problem) language {
	if tree := a.Tree(); tree != nil {
		return language{
			nfa:   func() (*automaton.NFA, error) { return automaton.NewNFA(tree, p.Alphabet()) },
			words: someWords(tree, p), listVerb: "generates", has: "Your regexp matches", lacks: "Your regexp does not match",
		}
	}
	if d, _ := a.Diagram(); d != nil {
		nfa, subject := d.NFA(), "Your "+strings.ToUpper(string(p.Kind))
		return language{
			nfa:   func() (*automaton.NFA, error) { return nfa, nil },
			words: shortestWords(nfa, p), listVerb: "accepts", has: subject + " accepts", lacks: subject + " rejects",
		}
	}
	return language{}
}

// listHTML returns a paragraph with some of the words, or "".
func (l language) listHTML() string {
	if len(l.words) == 0 {
		return ""
	}
	list := "<p>It " + l.listVerb + ":"
	for _, word := range l.words {
		list += ` <code class="word">` + html.EscapeString(text.Word(word)) + "</code>"
	}
	return list + "</p>"
}

// shortestWords returns the first few words that an automaton accepts, or none if that would take long.
func shortestWords(nfa *automaton.NFA, p *spec.Problem) (words []string) {
	const mostStates = 2000
	dfa, err := nfa.DFA(mostStates)
	if err != nil {
		return nil
	}
	for _, word := range dfa.Shortest(shownWords) {
		words = append(words, p.Alphabet().Decode(word))
	}
	return words
}

// someWords returns a few short words that a regexp generates.
func someWords(tree *regex.Regexp, p *spec.Problem) []string {
	const tries, reps, steps = 40, 3, 100_000
	g, err := regex.NewGenerator(tree, p.Alphabet(), rand.NewPCG(0, 0))
	if err != nil {
		return nil
	}
	var words []string
	g.MaxReps = min(reps, p.MaxReps)
	for i := 0; i < tries && len(words) < shownWords && g.Steps() < steps; i++ {
		if word := g.Text(); !slices.Contains(words, word) {
			words = append(words, word)
		}
	}
	slices.SortStableFunc(words, func(a, b string) int { return len(a) - len(b) })
	return words
}

// CanTry reports whether trying a word tells a student anything.
func CanTry(p *spec.Problem) bool {
	return p.Kind != spec.KindManual && (p.Kind != spec.KindWords || p.Feedback >= spec.FeedbackWords)
}

// try says whether an answer has a word and, where the feedback allows, whether it should.
func try(l language, p *spec.Problem, typed string) string {
	if typed == "ε" && !p.Alphabet().Has('ε') {
		typed = ""
	}
	word, ok := p.Alphabet().Encode(typed)
	switch {
	case !ok:
		return "That is not a word over the alphabet " + p.Alphabet().String() + "."
	case len(word) > maxTried:
		return fmt.Sprintf("That word is over the limit of %d symbols.", maxTried)
	}
	var sentences []string
	if start := l.says(word); start != "" {
		sentences = append(sentences, start+" "+text.Word(typed)+".")
	}
	if p.Feedback >= spec.FeedbackWords {
		sentences = append(sentences, membership(p, typed))
	}
	return strings.Join(sentences, " ")
}

// says returns the start of the sentence about a word, or "" if the answer cannot tell.
func (l language) says(word regex.Word) string {
	if l.nfa == nil {
		return ""
	}
	nfa, err := l.nfa()
	if err != nil {
		return ""
	}
	steps := maxTrySteps
	switch accepted, decided := nfa.Accepts(word, &steps); {
	case !decided:
		return ""
	case accepted:
		return l.has
	}
	return l.lacks
}

func membership(p *spec.Problem, word string) string {
	if p.Ignore != nil {
		if ignored, _, _ := p.Ignore.Holds(word); ignored {
			return "It counts neither way."
		}
	}
	for _, property := range p.Properties {
		switch holds, _, failure := property.Holds(word); {
		case failure != nil:
			return "The assignment cannot tell whether it is in the language."
		case !holds && len(p.Properties) > 1:
			return "It is not in the language: it breaks “" + property.Name + "”."
		case !holds:
			return "It is not in the language."
		}
	}
	return "It is in the language."
}
