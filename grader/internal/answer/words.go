package answer

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"rexgrade/grader/diagram"
	"rexgrade/grader/regex"
)

// maxExamples and maxExampleLength bound the predicates' work on one list.
const maxExamples, maxExampleLength = 100, 1000

// An Example is a word that a student gives as one of the language, or as one outside it.
type Example struct {
	Text string
	In   bool
}

var (
	listStart = regexp.MustCompile(`(?i)(?:^|[\s;])(in|out) *:`)
	// listedWord is a word in quotes, or one up to the next comma or space.
	listedWord = regexp.MustCompile("\"[^\"]*\"|“[^”]*”|'[^']*'|‘[^’]*’|`[^`]*`|[^\\s,]+")
	// listedWordWithCommas is listedWord for an alphabet that has the comma.
	listedWordWithCommas = regexp.MustCompile("\"[^\"]*\"|“[^”]*”|\\S+")
	power                = regexp.MustCompile(`(\([^()]+\)|[^)])\^(?:\{(\d{1,2})\}|(\d))`)
	// wordName is what a student calls a word before giving it.
	wordName = regexp.MustCompile(`(^|[\s,])[w-z]_?\d? ?= ?`)
)

// emptyWordNames mean the empty word, unless they are words over the alphabet.
var emptyWordNames = []string{"ε", "ϵ", "ɛ", "λ", "Λ", "e", "eps", "epsilon", "lambda", "EMP", `\epsilon`, `\varepsilon`, `\lambda`}

func parseWords(s Source) (*Answer, *Error) {
	starts := listStart.FindAllStringSubmatchIndex(s.Text, maxExamples)
	if starts == nil || strings.TrimSpace(s.Text[:starts[0][0]]) != "" {
		first, _, _ := strings.Cut(s.Text, "\n")
		return nil, &Error{
			Message: "write the words of the language after in:, and on the next line the other words after out:",
			At:      &diagram.Span{End: utf8.RuneCountInString(first)},
		}
	}
	a := &Answer{Examples: []Example{}}
	for i, start := range starts {
		end := len(s.Text)
		if i+1 < len(starts) {
			end = starts[i+1][0]
		}
		for _, word := range wordsIn(s.Text[start[1]:end], s.Problem.Alphabet()) {
			a.Examples = append(a.Examples, Example{word, strings.EqualFold(s.Text[start[2]:start[3]], "in")})
		}
	}
	if len(a.Examples) > maxExamples || slices.ContainsFunc(a.Examples, func(e Example) bool { return len(e.Text) > maxExampleLength }) {
		return nil, &Error{Message: fmt.Sprintf("the list is over the limit of %d words, or of %d bytes in one", maxExamples, maxExampleLength)}
	}
	return a, nil
}

// wordsIn returns the words of a list. Whatever can be read as symbols is.
func wordsIn(list string, alphabet *regex.Alphabet) (words []string) {
	isWord := func(text string) bool {
		_, ok := alphabet.Encode(text)
		return ok
	}
	list = strings.TrimSpace(list)
	if strings.HasPrefix(list, "{") && !alphabet.Has('{') {
		list = strings.Trim(list, "{}. ")
	}
	if !alphabet.Has('=') {
		list = wordName.ReplaceAllString(list, "$1")
	}
	pattern := listedWord
	if alphabet.Has(',') {
		pattern = listedWordWithCommas
	}
	typed := pattern.FindAllString(list, maxExamples+1)
	for i, word := range typed {
		if alphabet.Has(',') && i < len(typed)-1 {
			word = strings.TrimSuffix(word, ",")
		}
		if !isWord(word) {
			word = strings.TrimRight(word, ".;")
			if word == "" || word == "and" || word == "etc" || word == "…" {
				continue
			}
			word = unmarked(word)
		}
		words = append(words, word)
	}
	return words
}

// unmarked returns the word that a text with quotes, powers or a name of the empty word stands for.
func unmarked(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if _, last := utf8.DecodeLastRuneInString(text); strings.ContainsRune("\"“'‘`$", first) && len(text) >= size+last {
		text = text[size : len(text)-last]
		if text != "ε" && !strings.ContainsAny(text, `\^`) {
			return text
		}
	}
	if slices.Contains(emptyWordNames, text) {
		return ""
	}
	return power.ReplaceAllStringFunc(text, func(raised string) string {
		m := power.FindStringSubmatch(raised)
		count := 0
		for _, digit := range m[2] + m[3] {
			count = 10*count + int(digit-'0')
		}
		return strings.Repeat(strings.Trim(m[1], "()"), count)
	})
}
