package locate

import (
	"slices"
	"strings"
	"unicode/utf8"

	"rexgrade/grader/internal/lazy"
	"rexgrade/grader/regex"
	"rexgrade/grader/submission/internal/document"
)

// A position is where a phrase stands in its line, from the least likely place of an answer to the likeliest.
type position uint8

const (
	inside    position = iota // of a sentence
	trailing                  // at the end of a sentence
	leading                   // before an explanation
	announced                 // after a colon or an =, at the end of a sentence
	alone
)

// A phrase is a stretch of a line that has the form of a regexp.
type phrase struct {
	stretch
	position position
	// name is what an = before it defines. chained is true after the = of an equation.
	name    string
	chained bool
	// leadStart is where the text starts that leads up to it, after any phrase before.
	leadStart int
	// startsLine and endsLine are true if no words stand on that side.
	startsLine, endsLine bool
	hasOperator          bool
	// isWord is true if it reads as one or two words of prose.
	isWord  bool
	foreign int
	// unsureEdge is true if where it ends and the prose begins is a guess.
	unsureEdge bool
	// isPattern is true for a string of a program or a command.
	isPattern bool
	// grepFlags are the options of the grep command that it is the pattern of, after "grep".
	grepFlags string
}

func (p phrase) lead() string { return p.line.text[p.leadStart:p.start] }

// trivial is what questions say of their alphabets.
var trivial = lazy.Regexp(`^(?:[Σ∑]|\\?\{[^{}*]*\}|.)(?:\^?[*∗+])?$`)

func (p phrase) isTrivial() bool {
	const longest = 80
	text := p.text()
	if len(text) > longest || p.position == alone && p.name != "Σ" && p.name != "∑" && (p.name == "" || !strings.HasSuffix(text, "}")) {
		return false
	}
	text = squeezed(text)
	return trivial().MatchString(text) && (len([]rune(text)) == 1 || strings.ContainsAny(text, "Σ∑{"))
}

// A reading is a line under one problem's dictionary.
type reading struct {
	list []phrase
	// end is where any comment starts.
	end      int
	hasProse bool
}

// maxSentence is the longest line that is cut into phrases. No paragraph is longer, so a line that is counts as one regexp.
const maxSentence = 16 << 10

// phrases returns the stretches of a line that could be regexps for a problem.
func (f *file) phrases(problem int, l *line) *reading {
	key := readingKey{l, f.sameAlphabet[problem], l.body}
	if r, ok := f.readings[key]; ok {
		return r
	}
	r := &reading{end: len(l.text)}
	f.readings[key] = r
	*f.budget -= lineSteps + byteSteps*min(len(l.text), maxSentence)
	if f.spent() || l.rest() == "" || l.isOfAutomaton() {
		return r
	}
	s := sentence{dictionary: f.dictionary(problem), line: l}
	if l.block.Kind == document.Value {
		r.list = []phrase{s.wholeValue()}
		return r
	}
	if len(l.text) > maxSentence || l.node.isEntry() && l.node.opening == l && l.text[l.bareBody] != '*' && s.isPlainRegexp(l.text[l.body:]) {
		r.list = []phrase{{stretch: trimmedStretch(l, l.body, r.end), position: alone, leadStart: l.body, startsLine: true, endsLine: true, hasOperator: true}}
		return r
	}
	if patterns := patternsIn(l, f.problems[problem].Notation.Dot == regex.DotAny); patterns != nil {
		r.list, r.hasProse = patterns, true
		return r
	}
	if p, ok := regexpInSet(l); ok {
		r.list = []phrase{p}
		return r
	}
	start := l.body
	if mark := l.text[l.bareBody]; f.Typed && l.node.opening == l && l.node.numbering == bullets && s.alphabet.Has(rune(mark)) &&
		l.styleAt(start) == document.Plain && len(l.node.parent.children) == 1 && !s.isProse(l.rest()) {
		start = l.bareBody // a lone bullet that is a symbol
	}
	r.end = f.regexpEnd(s.dictionary, l, start)
	s.tokenize(start, r.end)
	s.markNames()
	s.holdOperands()
	s.weighBrackets()
	s.weighWords()
	s.keepUnionWords()
	s.keepLoneWords()
	r.hasProse = slices.ContainsFunc(s.tokens, func(t token) bool { return t.class == classProse })
	r.list = s.phrases(r.hasProse, f.Typed || f.Markup)
	return r
}

type readingKey struct {
	line          *line
	problem, body int
}

// regexpEnd returns where a line's comment starts, or the end of the bold type that its label began.
func (f *file) regexpEnd(d dictionary, l *line, start int) int {
	if l.labelAfter > start {
		return l.labelAfter
	}
	end := len(l.text)
	if f.Typed && strings.Count(l.text[:start], "**") == 1 && strings.HasSuffix(l.text[start:], "**") {
		end -= len("**")
	}
	if !f.Typed && !f.Markup && l.block.Kind != document.Code {
		return end
	}
	at := start + d.commentStart(l.text[start:end])
	inSpan := at < end && l.styleAt(at) != document.Plain && l.block.Kind != document.Code || l.spanAt(at).Style == document.Escaped
	if before := l.text[start:at]; inSpan || at < end && strings.Count(before, " ") > 2 && d.isProse(before) || !f.Typed && at == start && l.block.Kind != document.Code {
		return end
	}
	return at
}

var setOfMatches = lazy.Regexp(`^(?:L *= *)?\\?\{ *([wWxs]) *[|∣:] *([wWxs]) *[=∈] *([^{}]*[^{}\\ ]) *\\?\}$`)

// regexpInSet returns the regexp of a line such as {w | w = a*b}.
func regexpInSet(l *line) (phrase, bool) {
	text := l.rest()
	if !strings.HasSuffix(text, "}") {
		return phrase{}, false
	}
	m := setOfMatches().FindStringSubmatchIndex(text)
	if m == nil || text[m[2]] != text[m[4]] || !strings.ContainsAny(text[m[6]:], "*+|∪") || plainWord().MatchString(text[m[6]:]) {
		return phrase{}, false
	}
	offset := l.skipBlanks(l.body)
	return phrase{stretch: stretch{l, offset + m[6], offset + m[7]}, position: alone, leadStart: offset + m[6], startsLine: true, hasOperator: true}, true
}

// plainWord is a word or a condition in the description of a set.
var plainWord = lazy.Regexp(`(?:^| )[a-z]*[e-w][a-z]+(?: |$)|[,≥≤<>]|^Σ\^?\*`)

// wholeValue returns a program's string as one phrase.
func (s *sentence) wholeValue() phrase {
	l := s.line
	p := phrase{stretch: stretch{l, 0, len(l.text)}, position: alone, name: l.block.Label, startsLine: true, endsLine: true}
	p.hasOperator = hasOperator(l.text) || strings.ContainsAny(l.text, `+?\`) || l.block.Dialect == document.JFLAP
	if (l.block.Dialect == document.AnyDialect || !p.hasOperator) && s.isProse(l.text) {
		p.foreign, _ = s.foreign(l.text)
		p.isWord, p.hasOperator = true, false
	}
	return p
}

// phrases cuts the sentence at its prose and its signs.
func (s *sentence) phrases(hasProse, typed bool) (phrases []phrase) {
	inRun := func(i int) bool {
		if s.is(i, classPause) {
			// A dash or a dot between two regexps may be an operator.
			joins := s.is(i-1, classForm) && s.is(i+1, classForm) && !s.tokens[i].glued && strings.ContainsAny(s.text(i), "-.")
			return s.tokens[i].held || joins || !hasProse && !s.is(i+1, className)
		}
		return s.is(i, classWord, classStray, classBare, classForm)
	}
	leadStart := s.line.body
	for first := 0; first < len(s.tokens); first++ {
		if !inRun(first) {
			continue
		}
		end := first + 1
		for inRun(end) {
			end++
		}
		if p, ok := s.phrase(first, end, hasProse, typed); ok {
			p.leadStart = min(leadStart, p.start)
			phrases = append(phrases, p)
			if p.hasOperator && !p.isTrivial() {
				leadStart = p.end
			}
		}
		first = end - 1
	}
	return phrases
}

// trimmed returns a run of tokens without those at its edges that belong to the prose beside it.
func (s *sentence) trimmed(first, end int) (int, int) {
	styled := slices.ContainsFunc(s.tokens[first:end], func(t token) bool { return t.style != document.Plain && t.class == classForm })
	isLoose := func(i, inner int) bool {
		t, glued := s.tokens[i], s.tokens[max(i, inner)].glued
		wideGap := s.tokens[max(i, inner)].start-s.tokens[min(i, inner)].end > 1 && s.line.styleAt(t.start) == document.Plain
		return !t.held && (t.class == classStray && !glued || t.class == classBare && (styled && t.style == document.Plain && !glued || wideGap))
	}
	for besideProse := s.is(first-1, classProse); besideProse && end-first > 1 && isLoose(first, first+1); {
		first++
	}
	for besideProse := s.is(end, classProse, className); besideProse && end-first > 1 && isLoose(end-1, end-2); {
		end--
	}
	return first, end
}

func (s *sentence) phrase(from, to int, hasProse, typed bool) (phrase, bool) {
	first, end := s.trimmed(from, to)
	if last := end - 1; last > first && s.is(last, classPause) && s.endsSentence(first, last, typed) {
		end--
	}
	p := phrase{stretch: stretch{s.line, s.tokens[first].start, s.tokens[end-1].end}}
	s.unwrap(&p.stretch, hasProse)
	text := p.text()
	foreign, known := s.foreign(text)
	if known == 0 && !strings.ContainsAny(text, "eU") && (hasProse || !strings.ContainsAny(text, operatorSigns+"()")) || strings.Trim(text, ". -=_*`~") == "" && known != 1 {
		return phrase{}, false
	}
	p.foreign, p.hasOperator = foreign, hasOperator(text) || strings.ContainsAny(text, "+?\\") || strings.Contains(text, " U ")
	p.hasOperator = p.hasOperator && utf8.RuneCountInString(text) > 1
	p.isWord = !slices.ContainsFunc(s.tokens[first:end], func(t token) bool { return t.class != classWord && t.class != classPause })
	isUnsure := func(i, beside int) bool {
		t := s.tokens[i]
		return s.is(beside, classProse) && t.style == s.tokens[beside].style && (s.tokens[beside].spellable || end-first > 1 && t.class == classBare && !t.held)
	}
	p.unsureEdge = isUnsure(first, first-1) || isUnsure(end-1, end)
	s.place(&p, from, to)
	return p, true
}

// endsSentence reports whether the sign after a regexp is punctuation. A typed dot may be any symbol.
func (s *sentence) endsSentence(first, last int, typed bool) bool {
	sign, text := s.tokens[last], s.line.text[s.tokens[first].start:s.tokens[last].start]
	if sign.style != s.tokens[last-1].style || sign.style == document.Formula {
		return true
	}
	if s.alphabet.Has(rune(s.text(last)[0])) {
		return false
	}
	return s.text(last) != "." || !strings.Contains(text, ".") && (!typed || strings.ContainsAny(text, "∪ελΣ") || strings.Contains(text, "^*"))
}

// unwrap drops what a sentence has put around a regexp: its own brackets, quotes, and L( ) for "the language of".
func (s *sentence) unwrap(at *stretch, hasProse bool) {
	text := s.line.text
	for at.end-at.start > 1 {
		opened, isOpen := s.partners[at.start]
		closed, isClosed := s.partners[at.end-1]
		inner, isLanguage := strings.CutPrefix(at.text(), "L(")
		isQuoted := at.end-at.start > 2 && text[at.start] == text[at.end-1] && strings.ContainsRune(`"'`, rune(text[at.start]))
		switch {
		case isOpen && opened >= at.end:
			at.start++
		case isClosed && closed < at.start:
			at.end--
		case isLanguage && closed == at.start+1 && !s.alphabet.Has('L') && len(inner) > 1 && s.nameAt("L", 0) == 0:
			at.start, at.end = at.start+2, at.end-1
		case hasProse && isQuoted && s.line.styleAt(at.start) == s.line.styleAt(max(at.start-1, 0)):
			at.start, at.end = at.start+1, at.end-1
			return
		case at.end-at.start > 4 && strings.HasPrefix(at.text(), "**") && strings.HasSuffix(at.text(), "**") && !s.alphabet.Has('*'):
			at.start, at.end = at.start+2, at.end-2
		default:
			return
		}
	}
}

// startsSentence reports whether a full stop, a dash or a wide gap comes before a token.
func (s *sentence) startsSentence(i int) bool {
	if i == 0 {
		return true
	}
	before, gap := s.text(i-1), s.line.text[s.tokens[i-1].end:s.tokens[i].start]
	last, _ := utf8.DecodeLastRuneInString(before)
	return strings.ContainsRune(".?!。-–—}", last) || len(gap) > 2 || gap == "\t"
}

// place notes what stands before and after the tokens of a phrase.
func (s *sentence) place(p *phrase, first, end int) {
	const markWords, nearby = 3, 12
	afterSign := s.is(first-1, classColon, classEquals)
	if s.is(first-1, classEquals) {
		p.chained = !s.is(first-2, className)
		if !p.chained {
			p.name = strings.Trim(s.text(first-2), "<>⟨⟩*")
		}
	}
	words := func(from, to int) (n int) {
		for i := max(from, 0); i < min(to, len(s.tokens)); i++ {
			if s.is(i, classProse) {
				n++
			}
		}
		return n
	}
	before, after := words(first-nearby, first), words(end, end+nearby)
	p.startsLine, p.endsLine = first == 0, end == len(s.tokens) || end == len(s.tokens)-1 && s.is(end, classPause)
	endsClause := after == 0 || s.is(end, classPause) || strings.HasPrefix(s.text(end), "(") || senseOf(s.text(end)) == senseFiller && afterSign
	switch isFirst := before == 0 || afterSign && before <= markWords && first <= nearby; {
	case isFirst && (after == 0 || afterSign && endsClause):
		p.position = alone
	case afterSign && endsClause, after == 0 && p.hasOperator && s.startsSentence(first):
		p.position = announced
	case isFirst || afterSign:
		p.position = leading
	case endsClause:
		p.position = trailing
	}
}
