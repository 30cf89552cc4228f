package locate

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"rexgrade/grader/internal/lazy"
)

// A numbering is the way that a step is written.
type numbering uint8

const (
	unnumbered numbering = iota
	digits
	lowerLetters
	upperLetters
	romans
	bullets
)

// A step is one number of a label: "2.1(b)" has three.
type step struct {
	numbering numbering
	value     int
	// text is the numeral in lower case, without leading zeroes.
	text string
	// word stands before the numeral, in lower case, and marks are the brackets and stops around it.
	word, marks string
	// start and end are its bytes in the text.
	start, end int
}

// maxNumber is more than any problem's number, and less than a year or a course's.
const maxNumber = 199

var (
	numeral = lazy.Regexp(`^([(\[（]?) ?(\d{1,3}|[ivx]{2,5}|[IVX]{2,5}|[a-zA-Zа-е])((?:\.?[)\]）])?(?:[.:：、．°º]| ?[-–—](?: |$)|[/>](?: |$))?\)?)`)
	// wordAfterDash follows the number in "Question 7-Write a regexp".
	wordAfterDash = lazy.Regexp(`^[-–—]\pL{3}`)
	// startsMove follows the state that a move leaves.
	startsMove = lazy.Regexp(`^[^*|]{0,30}(?:->|→) *[qQ]_?\d`)
	// labelWord is the word before a number, as in "Problem no. 2".
	labelWord = lazy.Regexp(`^(\pL[\pL\pM]*)\.?[ \x{a0}_~-]*(?:(?:#|№|[Nn][oº°r]\.?) *)?(: *)?`)
)

func romanValue(text string) int {
	total, previous := 0, 0
	for _, r := range text {
		value := map[rune]int{'i': 1, 'v': 5, 'x': 10}[r]
		total += value
		if previous < value {
			total -= 2 * previous
		}
		previous = value
	}
	return total
}

// scanStep reads a numeral and its marks at a byte of a text.
func scanStep(text string, at int) (step, bool) {
	m := numeral().FindStringSubmatch(text[at:min(len(text), at+maxLabel)])
	if m == nil {
		return scanOtherNumeral(text, at)
	}
	if m[1] == "" && m[0][0] == ' ' || m[1] != "" && !strings.ContainsAny(m[3], ")]）") {
		return step{}, false
	}
	s := step{text: strings.ToLower(m[2]), marks: m[1] + strings.TrimSpace(m[3]), start: at, end: at + len(m[0])}
	first, size := utf8.DecodeRuneInString(m[2])
	switch {
	case unicode.IsDigit(first):
		s.numbering = digits
		s.value, _ = strconv.Atoi(m[2]) // it is three digits at most
		s.text = strconv.Itoa(s.value)
	case len(m[2]) > size:
		s.numbering, s.value = romans, romanValue(s.text)
	case unicode.IsUpper(first):
		s.numbering, s.value = upperLetters, int(first-'A')+1
	case first >= 'а': // Cyrillic
		s.numbering, s.value = lowerLetters, int(first-'а')+1
	default:
		s.numbering, s.value = lowerLetters, int(first-'a')+1
	}
	return s, s.value <= maxNumber && (len(m[2]) < 3 || first != '0')
}

// scanWorded reads a step that may follow a word.
func scanWorded(text string, at int) (step, bool) {
	if s, ok := scanOrdinal(text, at); ok {
		return s, true
	}
	if s, ok := scanOtherNumeral(text, min(at+len("第"), len(text))); ok && strings.HasPrefix(text[at:], "第") {
		s.word, s.start = "第", at
		return s, true
	}
	if m := labelWord().FindStringSubmatch(text[at:min(len(text), at+maxLabel)]); m != nil {
		s, ok := scanStep(text, at+len(m[0]))
		word := respelled(strings.ToLower(m[1]))
		if spelled, isSpelled := scanSpelled(text, at+len(m[0])); isSpelled && len(word) > 3 && (senses[word] == senseProblem || senses[word] == sensePart) {
			s, ok = spelled, true
		}
		// "Question: 2" is a label only where that is the whole of its line.
		ok = ok && (m[2] == "" || senses[word] == senseProblem && len(word) > 3 && s.numbering == digits && strings.TrimSpace(text[s.end:]) == "")
		// "a.1" is two steps, and an unknown word goes only before digits.
		isStep := utf8.RuneCountInString(word) == 1 && len(m[0]) > len(m[1]) && !strings.Contains("qp", word) && !isUnspaced([]rune(word)[0])
		known := senses[word] == senseProblem || senses[word] == sensePart
		if ok && !isStep && (s.numbering == digits || known && (len(word) > 2 || s.marks == "()")) {
			s.word, s.start = word, at
			return s, true
		}
	}
	if strings.HasPrefix(text[at:], "#") || strings.HasPrefix(text[at:], "№") {
		_, size := utf8.DecodeRuneInString(text[at:])
		s, ok := scanStep(text, at+size)
		s.word, s.start = "no", at
		return s, ok && s.numbering == digits
	}
	return scanStep(text, at)
}

// isClosed reports whether the step's marks end a label whatever follows.
func (s step) isClosed() bool {
	return strings.ContainsAny(s.marks, ":：、．）") || strings.Contains(s.marks, ")") && !strings.Contains(s.marks, "(") ||
		strings.HasSuffix(s.marks, ").") || strings.ContainsAny(s.marks, "-–—")
}

// A label is the steps at the start of a text.
type label struct {
	steps []step
	// weak is true if the label could be something else, and counts only beside others like it.
	weak bool
}

func (l label) end() int { return l.steps[len(l.steps)-1].end }

// scanLabel reads the longest label at a byte of a text. breaksAt says where the text changes its style.
func scanLabel(text string, at int, breaksAt func(int) bool) (found label) {
	const mostSteps = 6
	var steps []step
	for len(steps) < mostSteps && at < len(text) {
		s, ok := nextStep(text, at, steps)
		if !ok {
			break
		}
		steps, at = append(steps, s), s.end
		after := strings.TrimLeft(text[at:], "*_")
		next, _ := utf8.DecodeRuneInString(after)
		spaced := after == "" || isBlank(next) || text[at-1] == ' '
		if len(after) < len(text)-at && !strings.HasPrefix(text, "*") && !strings.HasPrefix(text, "_") {
			continue // the stars belong to a regexp
		}
		if len(steps) > 1 && steps[0].numbering != digits && steps[0].word == "" && s.numbering != digits && s.marks == "" {
			continue // an abbreviation, such as "i.e"
		}
		endsWithStyle := breaksAt(at) && s.marks != "" && !strings.ContainsRune("^*", next)
		dashBeforeWord := s.isMajor() && len(s.word) > 2 && wordAfterDash().MatchString(after[:min(len(after), maxLabel)])
		switch {
		case spaced || endsWithStyle || dashBeforeWord || isUnspaced(next) || next == '=' || next == ']' || s.isClosed():
			found = label{steps, isWeak(steps)}
		case s.marks == "." && found.steps == nil && s.numbering == digits:
			found = label{steps, true} // as in 1.(a|b)*
		case next == '-' && len(steps) == 1 && s.marks == "" && s.numbering == digits:
			s.marks, s.end = "-", s.end+1
			found = label{[]step{s}, s.word == "" || isWeak(steps)} // as in 1-(a|b)*
		}
	}
	return found
}

// nextStep reads the step that follows others in one label.
func nextStep(text string, at int, steps []step) (step, bool) {
	if len(steps) == 0 {
		return scanWorded(text, at)
	}
	last := steps[len(steps)-1]
	if strings.HasPrefix(text[at:], ", ") && last.word != "" {
		s, ok := scanWorded(text, at+len(", "))
		return s, ok && senses[s.word] == sensePart
	}
	start := len(text) - len(strings.TrimLeftFunc(text[at:], isBlank))
	if start == at && last.marks == "" && strings.ContainsRune("-_", rune(text[at])) {
		start++
	} else if start > at || text[at-1] == ' ' {
		s, ok := scanWorded(text, start)
		worded := senses[s.word] == senseProblem || senses[s.word] == sensePart
		if s.word == "q" && s.marks == "" && startsMove().MatchString(text[s.end:min(len(text), s.end+maxLabel)]) {
			return s, false // a state, as in "1. q0 a -> q1"
		}
		alone := s.end == len(text) && last.word != "" && last.marks == "" && s.numbering != digits
		// A number in brackets after a label is its points, unless it is the first of several.
		points := s.numbering == digits && !worded && (s.value != 1 || strings.Contains(s.marks, "["))
		return s, ok && !points && (worded || s.word == "" && (s.marks != "" || alone))
	}
	s, ok := scanStep(text, start)
	if len(steps) == 1 && last.numbering != digits && last.word == "" && last.marks == "" && start == at && s.numbering != romans && strings.HasPrefix(s.marks, "(") && s.text != "i" {
		return s, false // a function, as in L(M)
	}
	unmarked := start == at && last.marks == "" && !strings.ContainsAny(s.marks, "([（")
	return s, ok && (!unmarked || last.numbering == digits && s.numbering != digits)
}

func isWeak(steps []step) bool {
	first, last := steps[0], steps[len(steps)-1]
	switch sense := senses[first.word]; {
	case first.word == "":
		dotted := len(steps) > 1 && first.marks != ""
		return last.marks == "" && !dotted || first.value == 0
	case sense == senseProblem || sense == sensePart:
		return len(first.word) == 1 && last.marks == "" && len(steps) == 1
	}
	return senses[first.word] != senseAnswer
}

var numberedName = lazy.Regexp(`\pL+|\pN+`)

// stepsOfName returns the numbers in a name such as "q03_B" or "1.18(b)", from
// its last numbered word on. whole is true if the name has no other words.
func stepsOfName(name string) (steps []step, whole bool) {
	whole = true
	previous, closed := "", false
	for _, word := range numberedName().FindAllString(name, -1) {
		s, ok := scanStep(word, 0)
		lower := strings.ToLower(word)
		sense := senses[previous]
		letterMayCount := len(steps) > 0 && !closed || len(previous) > 2 && sense == sensePart || senses[lower] == senseNone && previous == ""
		isNumeral := ok && s.end == len(word) && (s.numbering == digits || letterMayCount)
		announces := sense == senseProblem || sense == sensePart || sense == senseRegexp || sense == senseAnswer
		switch {
		case !isNumeral:
			if s := senses[lower]; s != senseProblem && s != sensePart && s != senseRegexp && s != senseAnswer {
				whole, closed = false, len(steps) > 0
			}
		case announces && (len(steps) == 0 || closed || steps[0].word == ""):
			s.word = previous
			steps, closed = []step{s}, false
		case sense != senseOther && !closed:
			steps = append(steps, s)
		}
		previous = lower
	}
	return steps, whole && len(steps) > 0
}

func sameSteps(a, b []step) bool {
	return slices.EqualFunc(a, b, func(x, y step) bool { return x.text == y.text })
}

func spell(steps []step) string {
	texts := make([]string, len(steps))
	for i, s := range steps {
		texts[i] = s.text
	}
	return strings.Join(texts, ".")
}
