package sketch

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// separators part the choices of a label. The first that fits is used, so +,- is + or -.
var separators = []string{"\n", ",", " or ", "|", "∪", ";", "+", "/", " "}

// membership matches a label such as x ∈ Σ.
var membership = regexp.MustCompile(`^\pL ?∈ ?(\S.*)$`)

func namesEmpty(text string) bool {
	switch text {
	case "ε", "ϵ", "ɛ", "𝜀", "𝜖", "λ", "𝜆", "Λ", "eps", "epsilon", "Epsilon", "lambda", "Lambda",
		`\eps`, `\veps`, `\epsilon`, `\varepsilon`, `\lambda`, `\emptystring`, `\emptystr`:
		return true
	}
	return false
}

// Label returns the label that a person means by what they wrote on an arrow: choices,
// ranges, a name of the empty word, or else a word.
func Label(written string) string {
	text := strings.TrimSpace(written)
	if text == "" {
		return Word(strings.Trim(written, "\n\t"))
	}
	if len(text) == 1 {
		return Word(text)
	}
	if excluded, ok := allBut(text); ok {
		return "Σ-" + Label(excluded)
	}
	if set, ok := bracketed(text); ok {
		return set
	}
	if member := membership.FindStringSubmatch(text); member != nil {
		return Label(member[1])
	}
	for _, pair := range []string{"{}", "()"} {
		// In (,) the brackets are symbols.
		if inner, ok := within(text, pair[:1], pair[1:]); ok && inner[0] != ',' {
			text = inner
		}
	}
	for _, separator := range separators {
		if choices := split(text, separator); choices != nil {
			return labels(choices)
		}
	}
	if span, ok := dashed(text); ok {
		return span
	}
	switch {
	case namesEmpty(text):
		return Empty
	case text == "Σ" || text == "␣":
		return text
	}
	return Word(strings.Join(strings.Fields(text), " "))
}

// allBut returns what a label such as Σ-{a} or [^a] leaves out of the alphabet.
func allBut(text string) (excluded string, ok bool) {
	if inner, ok := within(text, "[", "]"); ok && len(inner) > 1 && inner[0] == '^' {
		return "[" + inner[1:] + "]", true
	}
	rest, ok := strings.CutPrefix(text, "Σ")
	rest = strings.TrimSpace(rest)
	excluded = strings.TrimLeft(rest, `-−\∖ `)
	return excluded, ok && excluded != rest && excluded != "" && !strings.Contains(excluded, "\n")
}

// split returns the choices that a separator parts, or nil if it is better read as a symbol.
func split(text, separator string) []string {
	choices := strings.Split(text, separator)
	if len(choices) == 1 {
		return nil
	}
	for i, choice := range choices {
		choices[i] = strings.TrimSpace(choice)
		if separator == "\n" && len(choices[i]) > 1 {
			choices[i] = strings.TrimSuffix(choices[i], ",")
		}
	}
	if strings.TrimSpace(separator) == "" {
		return slices.DeleteFunc(choices, func(choice string) bool { return choice == "" })
	}
	if separator == "," && len(choices) > 2 && choices[len(choices)-1] == "" {
		choices = choices[:len(choices)-1]
	}
	isCut := func(choice string) bool {
		return len(choice) > 1 && strings.Count(choice, "(") != strings.Count(choice, ")")
	}
	if slices.Contains(choices, "") || slices.ContainsFunc(choices, isCut) {
		return nil
	}
	return choices
}

// labels joins choices, among which 0, 1, …, 9 is a range.
func labels(choices []string) string {
	var read []string
	for i := 0; i < len(choices); i++ {
		if i+2 < len(choices) && slices.Contains(ellipses, choices[i+1]) {
			if span, ok := dashed(choices[i] + "-" + choices[i+2]); ok {
				read, i = append(read, span), i+2
				continue
			}
		}
		if _, ok := allBut(choices[i]); ok { // Among other choices, it would seem to exclude them too.
			read = append(read, Word(choices[i]))
		} else {
			read = append(read, Label(choices[i]))
		}
	}
	return strings.Join(read, ",")
}

var (
	ellipses = []string{"...", "..", "…", "⋯"}
	dashes   = append([]string{"-", "–", "−", "--"}, ellipses...)
)

// dashed reads a range without brackets, such as 0-9 or a..z.
func dashed(text string) (label string, ok bool) {
	for _, dash := range dashes {
		first, last, _ := strings.Cut(text, dash)
		first, last = strings.TrimSpace(first), strings.TrimSpace(last)
		if len(first) == 1 && len(last) == 1 && isRange(rune(first[0]), rune(last[0])) {
			return "[" + first + "-" + last + "]", true
		}
	}
	return "", false
}

func isRange(first, last rune) bool {
	return first < last && (unicode.IsDigit(first) && unicode.IsDigit(last) ||
		unicode.IsLower(first) && unicode.IsLower(last) || unicode.IsUpper(first) && unicode.IsUpper(last))
}

func within(text, opening, closing string) (inner string, ok bool) {
	if len(text) < 3 || !strings.HasPrefix(text, opening) || !strings.HasSuffix(text, closing) {
		return "", false
	}
	inner = strings.TrimSpace(text[1 : len(text)-1])
	return inner, inner != "" && !strings.ContainsAny(inner, opening+closing)
}

// bracketed reads a set of symbols, such as [a-z], [a-z0-9_] or [a,b].
func bracketed(text string) (label string, ok bool) {
	inner, ok := within(text, "[", "]")
	if !ok {
		return "", false
	}
	if choices := split(inner, ","); choices != nil {
		return labels(choices), true
	}
	if span, ok := dashed(inner); ok {
		return span, true
	}
	var choices []string
	symbols := []rune(inner)
	for i := 0; i < len(symbols); i++ {
		if i+2 < len(symbols) && symbols[i+1] == '-' && symbols[i] <= symbols[i+2] {
			choices, i = append(choices, Range(symbols[i], symbols[i+2])), i+2
		} else if symbols[i] != ' ' {
			choices = append(choices, Word(string(symbols[i])))
		}
	}
	return strings.Join(choices, ","), true
}

// Range returns the label that reads any one symbol from first to last.
func Range(first, last rune) string {
	if first == last {
		return Word(string(first))
	}
	return "[" + Word(string(first)) + "-" + Word(string(last)) + "]"
}
