package locate

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"rexgrade/grader/internal/lazy"
)

// This file reads the numbers of labels that are not written in ASCII digits.

// numberWords are the numbers that people spell out after a word such as "Problem".
var numberWords = strings.Fields("one two three four five six seven eight nine ten eleven twelve")

const hanDigits = "一二三四五六七八九"

var (
	otherDigits = lazy.Regexp(`^([(（]?)(\p{Nd}{1,3})([)）.．:：、-]?)`)
	hanNumber   = lazy.Regexp(`^([(（]?)([` + hanDigits + `]?十[` + hanDigits + `]?|[` + hanDigits + `])([)）.．:：、题題问問])`)
	// ordinal is a number such as "2nd:" or "2ª Questão", with the word after it.
	ordinal = lazy.Regexp(`^(\d{1,2})(?:st|nd|rd|th|ª|º|°|ère|ème|e)?\.?(?: +(\pL+))?([:.)]?)`)
)

// scanOtherNumeral is scanStep for circled numbers, Chinese ones, and the digits of other scripts.
func scanOtherNumeral(text string, at int) (step, bool) {
	text = text[at:min(len(text), at+maxLabel)]
	first, size := utf8.DecodeRuneInString(text)
	value, marks := 0, ""
	if '①' <= first && first <= '⑳' {
		return numberStep(int(first-'①')+1, ")", at, at+size), true
	}
	if m := hanNumber().FindStringSubmatch(text); m != nil {
		value, marks, size = hanValue(m[2]), m[1]+strings.NewReplacer("题", "：", "題", "：", "问", "：", "問", "：").Replace(m[3]), len(m[0])
	} else if m := otherDigits().FindStringSubmatch(text); m != nil && m[2][0] >= utf8.RuneSelf {
		for _, digit := range m[2] {
			value = 10*value + digitValue(digit)
		}
		marks, size = m[1]+m[3], len(m[0])
	}
	return numberStep(value, marks, at, at+size), value > 0 && value <= maxNumber
}

func numberStep(value int, marks string, start, end int) step {
	return step{numbering: digits, value: value, text: strconv.Itoa(value), marks: marks, start: start, end: end}
}

// digitValue relies on Unicode having each script's ten digits in a row.
func digitValue(digit rune) int {
	zero := digit
	for unicode.IsDigit(zero - 1) {
		zero--
	}
	return int(digit-zero) % 10
}

func hanValue(number string) int {
	value := func(digit string) int { return slices.Index(strings.Split(hanDigits, ""), digit) + 1 }
	tens, ones, hasTens := strings.Cut(number, "十")
	if !hasTens {
		return value(number)
	}
	return 10*max(value(tens), 1) + value(ones)
}

// scanSpelled reads a number such as "One" at a byte of a text.
func scanSpelled(text string, at int) (step, bool) {
	rest := strings.TrimLeftFunc(text[at:min(len(text), at+maxLabel)], unicode.IsLetter)
	end := min(len(text), at+maxLabel) - len(rest)
	value := slices.Index(numberWords, strings.ToLower(text[at:end])) + 1
	marks := rest[:len(rest)-len(strings.TrimLeft(rest, ":."))]
	return numberStep(value, marks, at, end+len(marks)), value > 0
}

// scanOrdinal reads a step such as "2nd:" or "2ª Questão".
func scanOrdinal(text string, at int) (step, bool) {
	m := ordinal().FindStringSubmatch(text[at:min(len(text), at+maxLabel)])
	if m == nil {
		return step{}, false
	}
	value, _ := strconv.Atoi(m[1]) // it is two digits at most
	s := numberStep(value, m[3], at, at+len(m[0]))
	s.word = strings.ToLower(m[2])
	suffix := m[0][len(m[1]):]
	if s.word == "" {
		return s, s.marks != "" && len(suffix) > 2
	}
	isWhole := s.marks != "" || strings.TrimSpace(text[s.end:]) == "" || !strings.ContainsAny(suffix[:1], " .")
	return s, senses[s.word] == senseProblem && len(s.word) > 3 && isWhole && !strings.HasPrefix(suffix, ".")
}
