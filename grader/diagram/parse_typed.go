package diagram

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

// The pieces of the patterns for what people type.
const (
	bareName  = `[\pL\pN∅](?:_\{\w+\}|[\pL\pN\pM_'′’]|[-.][\pL\pN])*`
	stateName = `(?:"(?:[^"\\]|\\.)*"|\{(?:[^{}]|\{[^{}]*\})*\}|\[[^\[\]]*\]|\([^()]*\)|` + bareName + `)`
	noState   = `[-–—⌀]|\\emptyset|\\varnothing`
	stateList = `(?:` + stateName + `(?:\s*(?:,|\||&|,? and |,? or )\s*` + stateName + `)*|` + noState + `)`
	arrowHead = `(?:[-–—−=]+>|[-–—]*[→⟶⇒⟹↦➔➝➞🡪\x{f0e0}]|\\to\b|\\rightarrow\b)`
	goesTo    = `(?:\s*` + arrowHead + `\s*|,?\s+(?:(?:it |we )?(?:go|goes|moves?|leads?|transitions?) )?to\s+(?:state )?)`
	// tightLabel has spaces only around its commas, and shortLabel is also made of single symbols.
	tightLabel  = `\S+?(?:\s*(?:,| or |\|)\s*\S+?)*?`
	shortChoice = `(?:\\?[^\s\x{fffc}]|'.'|".?"|\[\S+\]|\S-\S|eps|epsilon|lambda|EMP)`
	shortLabel  = shortChoice + `(?:\s*[,/]\s*` + shortChoice + `)*`

	fromPart, labelPart, toPart = `(?P<from>` + stateName + `)`, `(?P<label>` + tightLabel + `)`, `(?P<to>` + stateList + `)`
	inlineLabel                 = `(?:[-–—−]+|=+)\s*` + labelPart + `\s*` + arrowHead
	function                    = `(?:[δΔ∆𝛿∂]\w?|\\?[dD]elta|[dfTt]|move|trans)?`

	startWords  = `(?:start(?:ing|s)?|initial|init|begin)`
	acceptWords = `(?:accept(?:ing|s|ed|ance)?|finals?|end(?:ing)?|terminal)`
	someStates  = `(?:[ _-]?(?:states?|state\(s\)|nodes?))?`
	// keyLetter is the letter that a 5-tuple has for a part, beside the part's name.
	keyLetter = `(?:\s*\(\s*\S{1,3}\s*\)|,?\s+(?:[FQKSAs]|q_?[0₀])\s*[:=]|\s*:\s*(?:[FQKSAs]|q_?[0₀])\s*=)?`
	article   = `(?:(?:the|its|our|an?|only|one|single|set of|with|and|where)\s+)*`
)

// A form is a way to write a statement.
type form struct {
	role    role
	pattern string
	isWeak  bool
}

// forms are tried in order. A pattern's groups are the statement's from, label, to and key.
var forms = []form{
	{role: roleRemark, pattern: `(?i:` + article + `(?:(?:input )?(?:alphabet|symbols)|inputs|sigma|[Σ∑])` + keyLetter + `(?:\s*[:=]|\s+is\b).*)`},
	{role: roleStart, pattern: `(?i:` + article + startWords + someStates + `)` + keyed},
	{role: roleAccept, pattern: `(?i:` + article + acceptWords + `(?:\s*(?:/|or )\s*` + acceptWords + `|\s*\(` + acceptWords + `\))?` + someStates + `)` + keyed},
	{role: roleStates, pattern: `(?i:` + article + `states)` + keyed},
	{role: roleStart, pattern: `(?i:` + article + startWords + `(?: states?)?(?: at| in)?\s+|(?:` + startWords + `\s*)?` + arrowHead + `\s*)` + toPart},
	{role: roleAccept, pattern: `(?i:` + article + acceptWords + `(?: states?)?(?: at| in)?)\s+` + toPart},
	{role: roleStart, pattern: isNamed + startWords + someStates + `\)?)`},
	{role: roleAccept, pattern: isNamed + acceptWords + someStates + `\)?)`},
	{role: roleAccept, pattern: `(?P<key>F|A)_?\w?'?\s*[:=]\s*(?P<to>\{.*\}|∅)`},
	{role: roleAccept, pattern: `(?P<key>F)\s*=\s*` + toPart},
	{role: roleStart, pattern: `(?P<key>I|Q_?[0₀])\s*=\s*(?P<to>\{.*\})`},
	{role: roleTupleStart, pattern: `(?P<key>[qQsS]_?(?:[0₀]|\{0\})|[sS]|q_?(?:s|start|init))'?\s*=\s*(?P<to>` + stateName + `)`},
	{role: roleStates, pattern: `(?P<key>Q|K)_?\w?'?\s*[:=]\s*(?P<to>\{.*\})`},
	{role: roleRemark, pattern: `\pL\s*=\s*\{[\pL\pN_, ]*\}`},

	{role: roleMove, pattern: function + `\s*[(\[]\s*` + fromPart + `\s*,\s*` + labelPart + `\s*[)\]]\s*(?:=|:=?|` + arrowHead + `)\s*` + toPart},
	{role: roleMove, pattern: fromPart + `\s*\\(?:xrightarrow|overset|stackrel)\s*\{\s*(?P<label>[^{}]+?)\s*\}\s*(?:\{\s*` + arrowHead + `\s*\}\s*)?` + toPart},
	{role: roleMove, pattern: `\(\s*\(\s*` + fromPart + `\s*,\s*` + labelPart + `\s*\)\s*,\s*` + toPart + `\s*\)`},
	{role: roleMove, pattern: `[(⟨<]\s*` + fromPart + `\s*[, ]\s*(?P<label>` + shortLabel + `|\w+)\s*[, ]\s*(?P<to>` + stateName + `)\s*[)⟩>]`, isWeak: true},
	{role: roleMove, pattern: fromPart + `\s*` + arrowHead + `\s*\|(?P<label>.+)\|\s*` + toPart},
	{role: roleMove, pattern: fromPart + `\s*` + arrowHead + `\s*` + toPart + `\s*\[\s*label\s*=\s*"?(?P<label>[^"]+?)"?\s*\]`},
	{role: roleMove, pattern: `(?:[fF]rom )?` + fromPart + goesTo + toPart + `(?:\s*:\s*|,?\s+\(?(?:on|with|by|via|for|reading|if)(?: input)?\s+)` + labelPart + `\)?`},
	{role: roleMove, pattern: fromPart + `\s*` + arrowHead + `\s*` + toPart + `\s+[(\[](?P<label>` + shortLabel + `)[)\]]`},
	{role: roleMove, pattern: fromPart + `\s*` + arrowHead + `\s*(?P<label>` + shortLabel + `)\s*` + arrowHead + `\s*` + toPart},
	{role: roleMove, pattern: `(?P<from>` + stateName + `?)\s*` + inlineLabel + `\s*` + toPart},
	{role: roleMove, pattern: `(?:(?:[fF]rom|[iI]n) )?(?:[sS]tate )?` + fromPart + `[,:]?\s+(?:on|with|reading|reads|\+)(?: input)?\s+` + labelPart + goesTo + toPart},
	{role: roleMove, pattern: fromPart + `(?:\s*[,:]\s*|\s+)` + labelPart + `\s*` + arrowHead + `\s*` + toPart},
	{role: roleMove, pattern: fromPart + `\s*\((?P<label>` + shortLabel + `)\)\s*(?:=|` + arrowHead + `)\s*` + toPart, isWeak: true},
	{role: roleMove, pattern: fromPart + `\s*,\s*(?P<label>` + shortLabel + `)\s*[,:=]\s*` + toPart, isWeak: true},
	{role: roleMove, pattern: fromPart + `\s+(?P<label>` + shortLabel + `)\s+` + toPart, isWeak: true},
}

const (
	// keyed follows a key's words, and isNamed comes before them in "q0 is the start state".
	keyed   = keyLetter + `(?:\s*(?::=?|=)|\s+(?:is|are)\b:?|\s+[-–—]\s|\s)\s*(?P<to>(?:` + stateList + `(?:\s+` + stateName + `)*)?)`
	isNamed = `(?:(?:[sS]tates?|[wW]here|[aA]nd|[oO]nly) )?` + toPart + `(?i:(?:\s+(?:is|are|as)\s+(?:also )?|\s*:\s*|\s+\()` + article
)

// patterns are compiled when a text first needs them, since most automata come as [Diagram.String] writes them.
var patterns = sync.OnceValue(func() (p struct {
	forms                                                   []*regexp.Regexp
	list, both, opening, furtherMove, chained, arrow, tuple *regexp.Regexp
	before, after, comment, heading                         *regexp.Regexp
}) {
	for _, f := range forms {
		p.forms = append(p.forms, regexp.MustCompile(`^(?:`+f.pattern+`)$`))
	}
	p.list = regexp.MustCompile(`^` + stateList + `$`)
	p.both = regexp.MustCompile(`^(?:` + isNamed + `(?:both )?` + article + bothWords + `\)?)|(?i:` + article + bothWords + `)` + keyed + `)$`)
	p.opening = regexp.MustCompile(`^(?:(?i:` + article + `(?:` + startWords + `|` + acceptWords + `|states|alphabet))\b|(?:and )?\S{1,6}\s*[=(]|\(|(?:and )?` +
		stateName + `(?:[,:]?\s*[^\s,]+(?:,\S+)?\s*|\s*)(?:` + arrowHead + `| is | are ))`)
	p.furtherMove = regexp.MustCompile(`^(?:on )?(` + tightLabel + `)` + goesTo + `(` + stateList + `)$`)
	p.chained = regexp.MustCompile(`^(.*?` + arrowHead + `\s*(` + stateName + `))\s*` + inlineLabel)
	p.arrow = regexp.MustCompile(arrowHead)
	p.tuple = regexp.MustCompile(`^(?:[\pL\pN_' ]{1,30}[=:]\s*)?[(⟨<](.*)[)⟩>](?:,? (?:where|with)\b:?(.*))?$`)
	p.before = regexp.MustCompile(`^(?:[-*+•◦·]\s+|\$+|` + "`" + `|(?:[δΔ∆𝛿]|\\?delta|(?i:transitions?|moves|rules))\s*[:=]\s*\{?|d\s*=\s*\{)`)
	p.after = regexp.MustCompile(`(?:[.,;$` + "`" + `]|\\\\)$`)
	p.comment = regexp.MustCompile(`(?:^|\s)(?:#|//|%)`)
	p.heading = regexp.MustCompile(`(?i)^(?:(?:` + headingWords + `)\b|[δΔ∆𝛿]|[-–—=_+|:.,/\\(){}\s─-╿` + "`" + `])*$`)
	return p
})

const (
	bothWords    = startWords + someStates + `\s*(?:and|/|,|&)\s*` + article + acceptWords + someStates
	headingWords = `the|is|are|as|by|in|of|follows|given|defined|described|shown|following|below|where|with|and|transitions?|function|relation|table|moves|rules|edges|delta|` +
		`[dn]fa|automaton|states?|next|current|present|inputs?|symbols?|dot|mermaid|text`
	// maxCuts is how many of the places where a statement may end are tried.
	maxCuts = 8
	// maxOpening is enough of a statement to tell that one starts.
	maxOpening = 80
)

// readTyped reads a line as people type it. It may hold several statements.
func readTyped(line field) []statement {
	if strings.HasPrefix(line.text, "#") || strings.HasPrefix(line.text, "//") || strings.HasPrefix(line.text, "%") || line.text[0] == ';' {
		return []statement{{role: roleRemark, at: line}}
	}
	// A comment's mark may also be a symbol, so it starts a comment only after something whole.
	const mostMarks = 2
	for _, at := range patterns().comment.FindAllStringIndex(line.text, mostMarks) {
		if found, ok := readStatements(line.slice(0, at[0])); ok {
			return found
		}
	}
	if found, ok := readStatements(line); ok {
		return found
	}
	if open := strings.LastIndex(line.text, " ("); open > 0 && isRemark(line.from(open)) {
		if found, ok := readStatements(line.slice(0, open)); ok {
			return found
		}
	}
	return []statement{notUnderstood(line)}
}

// isRemark reports whether some words in brackets explain a statement, and do not add to it.
func isRemark(f field) bool {
	text := strings.NewReplacer("not accept", "not", "not final", "not").Replace(strings.ToLower(f.text))
	isAbout := func(word string) bool { return strings.Contains(text, word) }
	return strings.HasSuffix(strings.TrimRight(text, "."), ")") && len(text) > len("(a, b)") &&
		!slices.ContainsFunc([]string{"start", "initial", "accept", "final", ">", "→"}, isAbout)
}

func notUnderstood(line field) statement {
	fault := `this line is not understood. Write a move like "q0 a -> q1", or "start: q0", or "accept: q1". Put # before a remark`
	if at := patterns().arrow.FindStringIndex(line.text); at != nil {
		switch before, after := line.slice(0, at[0]), line.from(at[1]); {
		case after.text == "":
			fault = `this move does not say which state it goes to. Write it like "q0 a -> q1"`
		case len(before.items()) == 1 && len(after.items()) == 1:
			fault = `this move needs both a state and a symbol before its arrow. Write it like "q0 a -> q1", with ε if it reads nothing`
		default:
			fault = `this move is not understood. Write it like "q0 a -> q1", or like "q0 a,b -> q1" for several symbols`
		}
	}
	return statement{at: line, fault: fault}
}

// stripped returns a text without its bullet, its punctuation, and the braces of a set of moves.
func stripped(f field) field {
	for range maxCuts {
		if before := patterns().before.FindString(f.text); before != "" {
			f = f.from(len(before))
		} else if after := patterns().after.FindString(f.text); after != "" && !endsWithLabel(f.text) {
			f = f.slice(0, len(f.text)-len(after))
		} else if strings.HasSuffix(f.text, "}") && strings.Count(f.text, "}") > strings.Count(f.text, "{") && !endsWithLabel(f.text) {
			f = f.slice(0, len(f.text)-1)
		} else if strings.HasPrefix(f.text, "{(") && f.text[len(f.text)-1] == ')' {
			f = f.from(1)
		} else if f.isWrappedIn("{}") && strings.HasPrefix(f.inside().text, "(") {
			f = f.inside()
		}
	}
	return f
}

// endsWithLabel reports whether the last character is a symbol, as in "q0 -> q1 : ."
func endsWithLabel(text string) bool {
	before := strings.TrimRight(text[:max(len(text)-1, 0)], " ")
	return strings.HasSuffix(before, ":") || strings.HasSuffix(before, " on") || strings.HasSuffix(before, ",")
}

// readStatements reads a text that is nothing but statements.
func readStatements(text field) (found []statement, ok bool) {
	whole, text := text, stripped(text)
	if m := text.match(patterns().tuple); m != nil {
		if parts, ok := readTuple(text, m[1]); ok {
			more, ok := readSequence(stripped(m[2]))
			return append(parts, more...), ok || patterns().heading.MatchString(m[2].text)
		}
	}
	found, ok = readSequence(text)
	if !ok && patterns().heading.MatchString(text.text) {
		return []statement{{role: roleRemark, at: whole}}, true
	}
	return found, ok
}

// readSequence reads statements that commas, semicolons, full stops or wide spaces part.
func readSequence(text field) (found []statement, ok bool) {
	start, tries := 0, 0
	for _, cut := range cutsIn(text) {
		rest := text.from(cut)
		if tries == maxCuts || !patterns().opening.MatchString(rest.text[:min(len(rest.text), maxOpening)]) && !followsMove(text, start, cut) {
			continue
		}
		tries++
		if more := readOne(stripped(text.slice(start, cut)), found); more != nil {
			found, start, tries = append(found, more...), cut, 0
		}
	}
	last := readOne(stripped(text.from(start)), found)
	if last == nil {
		return nil, false
	}
	return append(found, last...), true
}

// followsMove reports whether a cut is surely between statements: at a semicolon, or before the "b -> q2" of "q0: a -> q1, b -> q2".
func followsMove(text field, start, cut int) bool {
	near := text.text[cut:min(len(text.text), cut+maxOpening)]
	near, _, _ = strings.Cut(near, ", ")
	return text.text[cut-1] == ';' || patterns().arrow.MatchString(near) && patterns().arrow.MatchString(text.text[max(start, cut-maxOpening):cut])
}

// cutsIn returns the places after which another statement could start.
func cutsIn(text field) (cuts []int) {
	text.outside(func(i int, r rune) {
		before, rest := text.text[:i], text.text[i+1:] // each character that parts statements is one byte
		isStop := r == ',' || r == ';' || r == '\t' || r == ' ' && (strings.HasSuffix(before, ".") || strings.HasSuffix(before, " ") && !strings.HasPrefix(rest, " "))
		isJoint := r == ' ' && (strings.HasPrefix(rest, "and ") || strings.HasPrefix(rest, "δ(") || strings.HasPrefix(rest, "accept:") ||
			strings.HasSuffix(before, ")") && strings.HasPrefix(rest, "("))
		if (isStop || isJoint) && rest != "" {
			cuts = append(cuts, i+1)
		}
	})
	return cuts
}

// readOne reads one statement, which may take its state from those before it on the line. It returns nil if there is none.
func readOne(text field, before []statement) []statement {
	if strings.HasPrefix(text.text, "and ") {
		text = text.from(len("and "))
	}
	if found := readChain(text); found != nil {
		return found
	}
	return readSingle(text, before)
}

// readChain reads moves such as "q0 -a-> q1 -b-> q2", or returns nil.
func readChain(text field) (found []statement) {
	for strings.Count(text.text, ">")+strings.Count(text.text, "→") > 1 {
		m := text.slice(0, min(len(text.text), 2*maxOpening)).match(patterns().chained)
		if m == nil {
			break
		}
		move := readSingle(m[1], nil)
		if move == nil || m[2].start == text.start {
			return nil
		}
		found, text = append(found, move...), text.from(m[2].start-text.start)
	}
	if found == nil {
		return nil
	}
	if last := readSingle(text, nil); last != nil {
		return append(found, last...)
	}
	return nil
}

func readSingle(text field, before []statement) []statement {
	p := patterns()
	if m := text.match(p.both); m != nil {
		list := m[1]
		if list.text == "" {
			list = m[2]
		}
		return []statement{{role: roleStart, at: text, list: list}, {role: roleAccept, at: text, list: list}}
	}
	if last := len(before) - 1; last >= 0 && before[last].role == roleMove {
		if m := text.match(p.furtherMove); m != nil && shortLabelPattern().MatchString(m[1].text) && !strings.Contains(m[1].text, ", ") {
			return []statement{{role: roleMove, at: text, from: before[last].from, label: m[1], list: m[2]}}
		}
	}
	// Only a move has an arrow after its first few words.
	hasArrow := strings.ContainsAny(text.text, ">→") && !startArrow().MatchString(text.text)
	for i, pattern := range p.forms {
		if forms[i].role != roleMove && hasArrow {
			continue
		}
		m := text.match(pattern)
		if m == nil {
			continue
		}
		group := func(name string) field {
			if i := pattern.SubexpIndex(name); i >= 0 {
				return m[i]
			}
			return field{}
		}
		s := statement{role: forms[i].role, isWeak: forms[i].isWeak, at: text, from: group("from"), label: group("label"), list: group("to"), key: group("key").text}
		if s.isSound() {
			return []statement{s}
		}
	}
	return nil
}

var startArrow = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^(?:` + startWords + `|alphabet|[Σ∑]|` + arrowHead + `)`)
})

var shortLabelPattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^` + shortLabel + `$`) })

// isSound rejects a match that took a piece of an arrow for a label, or a sentence for a list of states.
func (s statement) isSound() bool {
	if s.role == roleMove {
		isArrow := patterns().arrow.MatchString(s.label.text) || strings.Trim(s.label.text, "-–—=") == "" && s.label.start > 0 && !s.hasSpacedLabel()
		return s.from.text != "" && !isArrow
	}
	words := s.list.split(func(r rune) bool { return r == ' ' })
	isWord := func(f field) bool { return slices.Contains(proseWords, strings.ToLower(f.text)) }
	hasRemark := strings.Contains(s.list.text, " is ") && !strings.Contains(s.list.text, `"`)
	return !slices.ContainsFunc(words, isWord) && !hasRemark && (s.list.text != "" || s.role == roleRemark || strings.ContainsAny(s.at.text, ":="))
}

// hasSpacedLabel reports whether a label that is a dash stands apart from the arrow, as a symbol does.
func (s statement) hasSpacedLabel() bool {
	after := s.at.text[s.label.end()-s.at.start:]
	return utf8.RuneCountInString(s.label.text) == 1 && (s.isWeak && s.at.text[0] == '(' || !s.isWeak && !strings.HasPrefix(after, "-") && !strings.HasPrefix(after, ">") && !strings.HasPrefix(after, "→"))
}

// proseWords are not taken for the names of states.
var proseWords = []string{"the", "is", "are", "state", "states", "it", "this", "that", "which", "of", "with", "by", "in", "if", "when", "to", "from", "we", "all",
	"strings", "string", "words", "not", "on", "as", "for", "here", "there", "answer", "dfa", "nfa", "result", "solution", "also", "both", "because"}

func isNameList(f field) bool { return len(f.text) <= maxLine && patterns().list.MatchString(f.text) }

// readTuple reads the five parts of (Q, Σ, δ, q0, F), any of which may be a letter that is defined elsewhere.
func readTuple(at, inside field) (found []statement, ok bool) {
	const parts = 5
	all := inside.split(isComma)
	if len(all) != parts || !all[0].isWrappedIn("{}") && !strings.ContainsAny(all[0].text[:1], "QKS") {
		return nil, false
	}
	states, moves, start, accept := all[0], all[2], all[3], all[4]
	if isMoves(accept) && !isMoves(moves) {
		start, accept, moves = all[2], all[3], all[4]
	} else if isMoves(start) && !isMoves(moves) {
		start, moves = all[2], all[3]
	}
	if !isMoves(moves) {
		return nil, false
	}
	found = []statement{{role: roleTupleStart, at: at, list: start}}
	if states.isWrappedIn("{}") {
		found = append(found, statement{role: roleStates, at: at, list: states})
	}
	if accept.isWrappedIn("{}") || isNone(accept.text) || !strings.ContainsAny(accept.text[:1], "FA") {
		found = append(found, statement{role: roleAccept, at: at, list: accept})
	}
	if !moves.isWrappedIn("{}") {
		return found, true
	}
	more, ok := readSequence(moves.inside())
	return append(found, more...), ok
}

func isMoves(part field) bool {
	if part.isWrappedIn("{}") {
		first := part.inside().text
		return strings.ContainsAny(first, "=>→") || strings.HasPrefix(first, "(") && strings.Count(first[:strings.IndexByte(first+")", ')')], ",") != 1 || strings.HasPrefix(first, "((")
	}
	first, _ := utf8.DecodeRuneInString(part.text)
	return strings.ContainsRune("δΔ∆𝛿∂", first) || slices.Contains([]string{"d", "T", "delta", "Delta", `\delta`}, part.text)
}
