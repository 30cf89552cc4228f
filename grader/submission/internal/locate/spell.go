package locate

import (
	"slices"
	"strings"
	"unicode/utf8"

	"rexgrade/grader/internal/lazy"
	"rexgrade/grader/regex"
	"rexgrade/grader/submission/internal/document"
)

// A speller writes stretches of a file as an answer's text, for one alphabet.
type speller struct {
	file     *file
	alphabet *regex.Alphabet
	// dotIsAny is true if the assignment says that . is any symbol.
	dotIsAny bool
	answer   *Answer
	// names are those of the parts that have been written.
	names  []string
	text   strings.Builder
	length int // of text, in characters
}

func (s *speller) write(text string) {
	s.text.WriteString(text)
	s.length += utf8.RuneCountInString(text)
}

// writeStatement writes a regexp on lines of its own, the later ones indented.
func (s *speller) writeStatement(prefix string, st statement) {
	if s.length > 0 {
		s.write("\n")
	}
	s.write(prefix)
	if strings.Contains(st.grepFlags, "i") {
		s.write(document.IgnoreCase)
	}
	s.writeStretch(st.stretch, st.dialect())
	for _, c := range st.more {
		s.write("\n  " + c.prefix)
		s.writeStretch(c.stretch, st.dialect())
		if c.guessed {
			s.answer.doubt(s.file.doubt("this line was read as continuing the regexp above it", c.stretch))
		}
	}
	if st.isLooseGrep() {
		s.answer.doubt(s.file.doubt("grep's pattern was read as describing whole words, and without grep's options", st.stretch))
	}
	if st.unsureEdge {
		s.answer.doubt(s.file.doubt("it is not certain where the regexp ends and the words beside it begin", st.stretch))
	}
}

// texLook is what a formula of TeX has, and a regexp with the symbol $ hardly does.
var texLook = lazy.Regexp(`\\[a-zA-Z]{3}|\^[*{]`)

func (s *speller) writeStretch(at stretch, dialect document.Dialect) {
	for _, span := range at.line.spans {
		start, end := max(span.start, at.start), min(span.end, at.end)
		if start >= end {
			continue
		}
		text, place := at.line.text[start:end], at.line.placeAt(start)
		first, _ := utf8.DecodeRuneInString(text)
		switch {
		case span.Style == document.Escaped && s.alphabet.Has(first) && s.needsBackslash(first):
			text = `\` + text
		case s.keepsMarks(span):
			text, place.Column = span.Typed, max(place.Column-1, 0)
		case dialect == document.JFLAP:
			text = fromJFLAP(text, s.alphabet)
		case dialect == document.Pattern:
			text = withEndAnchors(fromPattern(text, s.alphabet, true), s.alphabet)
		case at.line.block.Kind == document.Value && !strings.ContainsAny(text, "\n∪") && !strings.Contains(text, " | "):
			text = fromPattern(text, s.alphabet, s.dotIsAny)
			if s.dotIsAny {
				text = withEndAnchors(text, s.alphabet)
			}
		}
		if span.Doubt != "" {
			s.answer.doubt(s.file.doubt(span.Doubt, stretch{at.line, start, end}))
		}
		origin := Origin{Start: s.length, Place: Place{File: s.file.path, Place: place}}
		s.write(text)
		origin.End = s.length
		s.answer.Origins = append(s.answer.Origins, origin)
	}
}

// needsBackslash reports whether a symbol could be read as something else without its backslash.
func (s *speller) needsBackslash(symbol rune) bool { return !strings.ContainsRune("_<>#!~", symbol) }

// keepsMarks reports whether the $ or ` around a span are symbols of the regexp.
func (s *speller) keepsMarks(span span) bool {
	const wide = 90 // an alphabet of all ASCII has the backtick without meaning to
	switch {
	case strings.HasPrefix(span.Typed, "$"):
		return s.alphabet.Has('$') && !texLook().MatchString(span.Typed)
	case strings.HasPrefix(span.Typed, "`"):
		return s.alphabet.Has('`') && s.alphabet.Len() < wide
	}
	return false
}

var bracketedName = lazy.Regexp(`<[\pL\pN_-]+>|⟨[\pL\pN_-]+⟩`)

// finish gives the answer its text.
func (s *speller) finish() {
	s.answer.Text = s.text.String()
	if len(s.names) > 0 && strings.ContainsAny(s.answer.Text, "<⟨") && !s.alphabet.Has('<') {
		// A grammar's brackets around a name only group it.
		s.answer.Text = bracketedName().ReplaceAllStringFunc(s.answer.Text, func(use string) string {
			if name := strings.Trim(use, "<>⟨⟩"); slices.Contains(s.names, name) {
				return "(" + name + ")"
			}
			return use
		})
	}
	slices.Reverse(s.answer.Origins) // a place between two spans is the later one's
}

// fromJFLAP respells an expression. JFLAP's only operators are ( ) + * and ! for the empty word.
func fromJFLAP(expression string, alphabet *regex.Alphabet) string {
	var out strings.Builder
	empty := regex.Empty().Format(alphabet)
	for _, r := range expression {
		switch {
		case r == '!':
			out.WriteString(empty)
		case r == '\n':
			out.WriteByte(' ')
		case alphabet.Has(r) && !strings.ContainsRune("()+*", r):
			out.WriteString(regex.Quote(r))
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

// endAnchor is a $ that ends a pattern or one of its branches, with any backslashes before it.
var endAnchor = lazy.Regexp(`\\*\$(?:\||\)*$)`)

// withEndAnchors spells a pattern's anchors so that they are not taken for the symbol $.
func withEndAnchors(pattern string, alphabet *regex.Alphabet) string {
	isAnchored := strings.HasPrefix(strings.TrimPrefix(pattern, document.IgnoreCase), "^") && strings.HasSuffix(pattern, "$") && strings.Count(pattern, "$") == 1
	if !alphabet.Has('$') || isAnchored {
		return pattern
	}
	var out strings.Builder
	done := 0
	for _, at := range endAnchor().FindAllStringIndex(pattern, -1) {
		dollar := at[0] + strings.IndexByte(pattern[at[0]:], '$')
		inSet := strings.LastIndexByte(pattern[done:dollar], '[') > strings.LastIndexByte(pattern[done:dollar], ']')
		if (dollar-at[0])%2 == 0 && !inSet {
			out.WriteString(pattern[done:dollar] + `\Z`)
			done = dollar + 1
		}
	}
	return out.String() + pattern[done:]
}

// fromPattern respells a programmer's pattern, in which white space is a symbol, and a dot may be any though it is one too.
func fromPattern(pattern string, alphabet *regex.Alphabet, dotIsAny bool) string {
	var out strings.Builder
	escaped, inSet := false, false
	for _, r := range pattern {
		switch {
		case r == '\n':
			out.WriteString(`\n`)
		case r == '\t':
			out.WriteString(`\t`)
		case r == ' ' && !escaped && !inSet && alphabet.Has(r):
			out.WriteString("[ ]")
		case r == '.' && !escaped && !inSet && alphabet.Has(r) && dotIsAny && !alphabet.Has('Σ'):
			out.WriteRune('Σ')
		default:
			out.WriteRune(r)
		}
		inSet = escaped && inSet || !escaped && (r == '[' || inSet && r != ']')
		escaped = r == '\\' && !escaped
	}
	return out.String()
}
