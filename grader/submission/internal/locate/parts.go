package locate

import (
	"maps"
	"slices"
	"strings"

	"rexgrade/grader/internal/lazy"
	"rexgrade/grader/submission/internal/document"
)

const (
	// maxParts bounds the names of one file.
	maxParts = 2000
	// maxPartsText stops gathering the parts of an answer that is already over the limit of text.
	maxPartsText = 256 << 10
)

// A part is a place where a file may give a name to a regexp.
type part struct {
	name string
	line *line
	// body is the byte where the regexp starts.
	body int
	// declared is true after an =, and false after a colon or a problem's name.
	declared bool
	// inline is true in the middle of a sentence.
	inline bool
}

var definition = lazy.Regexp(`(?:^\p{Han}+|^|[\s\x{a0},;:，：(\p{Han}])[*<⟨]*([\pL_][\pL\pN_-]*?)[*>⟩]*[\s\x{a0}]*(::=|:=|->|=|→|≔|:)[\s\x{a0}]*`)

var definingSigns = []string{"=", ":", ">", "→", "≔"}

// indexParts finds the file's definitions.
func (f *file) indexParts() {
	const mostInLine = 20
	f.parts = make(map[string][]*part, len(f.problems))
	add := func(p part) {
		if isName(p.name) && p.body < len(p.line.text) && (len(f.parts) < maxParts || f.parts[p.name] != nil) {
			f.parts[p.name] = append(f.parts[p.name], &p)
		}
	}
	for _, l := range f.lines {
		if l.isComment || l.announcesInComment || l.block.Kind == document.Value {
			continue
		}
		if l.node.opening == l && l.node.isEntry() {
			add(part{name: strings.Trim(l.text[l.bareBody:l.body], " \t:=*-"), line: l, body: l.body})
		}
		text := l.text[l.body:min(len(l.text), l.body+10*maxLabel)]
		if !slices.ContainsFunc(definingSigns, func(sign string) bool { return strings.Contains(text, sign) }) {
			continue
		}
		for _, m := range definition().FindAllStringSubmatchIndex(text, mostInLine) {
			p := part{name: text[m[2]:m[3]], line: l, body: l.body + m[1], declared: text[m[4]:m[5]] != ":", inline: strings.Trim(text[:m[2]], "*<⟨") != ""}
			if p.declared || !p.inline && senseOf(p.name) == senseNone {
				add(p)
			}
		}
	}
	f.partNames = slices.Sorted(maps.Keys(f.parts))
}

// plainDictionary returns a problem's dictionary without any file's named parts.
func (f *Finder) plainDictionary(problem int) dictionary {
	return dictionary{alphabet: f.problems[problem].Alphabet(), longestName: len("epsilon")}
}

// dictionary returns what means something in the file's answers to a problem.
func (f *file) dictionary(problem int) dictionary {
	problem = f.sameAlphabet[problem]
	if d, ok := f.dictionaries[problem]; ok {
		return d
	}
	d := f.plainDictionary(problem)
	for _, name := range f.partNames {
		d.longestName = max(d.longestName, min(len(name), maxName))
	}
	unusable := map[string]bool{}
	anyName := d
	anyName.isPart = func(name string) bool { return f.parts[name] != nil }
	for _, name := range f.partNames {
		if !slices.ContainsFunc(f.parts[name], func(p *part) bool { return f.mayDefine(anyName, p) }) {
			unusable[name] = true
		}
	}
	for _, name := range f.circularNames(anyName) {
		unusable[name] = true
	}
	if len(unusable) < len(f.parts) {
		d.isPart = func(name string) bool { return f.parts[name] != nil && !unusable[name] }
	}
	f.dictionaries[problem] = d
	return d
}

// circularNames returns the names that are defined through themselves: the variables of
// a grammar or of a system of equations. In an answer file, a name may be built on its earlier meaning.
func (f *file) circularNames(d dictionary) (circular []string) {
	const mostNames, enough = 100, 200
	if len(f.partNames) > mostNames {
		return nil
	}
	uses := map[string][]string{}
	for _, name := range f.partNames {
		for _, p := range f.parts[name] {
			*f.budget -= lineSteps + len(f.partNames)
			if !p.declared {
				continue
			}
			_, couldBeSymbols := d.alphabet.Encode(name)
			inAnswerFile := (f.Typed || f.Markup) && (p.line.node == f.root || p.line.node.isEntry()) && strings.Contains(p.line.text[:p.body], "=")
			if couldBeSymbols || inAnswerFile || f.spent() {
				continue
			}
			for field := range strings.FieldsSeq(p.line.text[p.body:min(len(p.line.text), p.body+enough)]) {
				if d.classify(field) <= classWord || strings.Contains(field, "=") {
					break
				}
				for i := 0; i < len(field); i++ {
					if length := d.nameAt(field, i); length > 0 {
						uses[name], i = append(uses[name], field[i:i+length]), i+length-1
					}
				}
				if strings.HasSuffix(field, ",") || strings.HasSuffix(field, ".") {
					break
				}
			}
		}
	}
	for _, name := range f.partNames {
		if uses[name] == nil {
			continue
		}
		reached := map[string]bool{}
		for todo := slices.Clone(uses[name]); len(todo) > 0 && !f.spent(); todo = todo[1:] {
			*f.budget--
			if !reached[todo[0]] {
				reached[todo[0]], todo = true, append(todo, uses[todo[0]]...)
			}
		}
		if reached[name] {
			circular = append(circular, name)
		}
	}
	return circular
}

// mayDefine reports whether what follows a name starts like a regexp, and not like a set of states or a number.
func (f *file) mayDefine(d dictionary, p *part) bool {
	const enough = 60
	*f.budget -= lineSteps
	if f.spent() {
		return false
	}
	text := p.line.text[p.body:min(len(p.line.text), p.body+enough)]
	if label := strings.TrimSpace(p.line.text[p.body:min(len(p.line.text), p.body+maxLabel)]); strings.HasSuffix(label, "}") && listOfWords().MatchString(label) {
		return false
	}
	isTyped := f.Typed || f.Markup && hasOperator(text) && p.line.styleAt(p.body) != document.Formula || p.line.block.Kind == document.Code
	if !p.inline && p.declared && isTyped && !strings.HasPrefix(text, "{") {
		return true
	}
	if p.line.node.isEntry() && p.line.node.opening == p.line && p.body == p.line.body {
		return true
	}
	text, _, _ = strings.Cut(text[:d.commentStart(text)], ", ")
	if words := strings.IndexFunc(text, isUnspaced); words > 0 {
		text = text[:words]
	}
	first, _, _ := strings.Cut(text, " ")
	if strings.ContainsAny(first, "{(") && !p.inline {
		first = text
	}
	foreign, known := d.foreign(first)
	return foreign == 0 && known > 0 && (p.declared || !d.isProse(text))
}

// A definedPart is a part with its regexp.
type definedPart struct {
	*part
	statement
}

// neededParts returns the parts whose names occur in a statement, each after those that it needs in turn.
func (f *file) neededParts(problem int, user statement) []definedPart {
	d := f.dictionary(problem)
	if d.isPart == nil {
		return nil
	}
	var needed []definedPart
	seen, size := map[*part]bool{}, 0
	var visit func(user statement)
	visit = func(user statement) {
		text := user.plainText()
		size += len(text)
		*f.budget -= len(f.partNames) * (1 + len(text)/256)
		if size > maxPartsText || f.spent() {
			return
		}
		for _, name := range f.partNames {
			if !usesName(text, name) || !d.isPart(name) {
				continue
			}
			p := f.definition(problem, name, user.phrase)
			if p == nil || seen[p] {
				continue
			}
			seen[p] = true
			if body, ok := f.bodyOf(problem, p); ok {
				visit(body)
				needed = append(needed, definedPart{p, body})
			}
		}
	}
	visit(user)
	// A part that is defined again shadows the first, so those above keep the file's order.
	if slices.ContainsFunc(needed, func(p definedPart) bool { return len(f.parts[p.name]) > 1 }) && f.Typed {
		slices.SortStableFunc(needed, func(a, b definedPart) int { return a.line.index - b.line.index })
	}
	return needed
}

// command is a backslash with its letters, which are no name.
var command = lazy.Regexp(`\\[a-zA-Z]{3,}`)

func usesName(text, name string) bool {
	return strings.Contains(text, name) && (!strings.Contains(text, `\`) || strings.Contains(command().ReplaceAllString(text, " "), name))
}

// bodyOf returns the regexp that a part stands for.
func (f *file) bodyOf(problem int, p *part) (statement, bool) {
	r := f.phrases(problem, p.line)
	for _, phrase := range r.list {
		if phrase.end > p.body && phrase.start <= p.body+len("**") {
			phrase.start = max(phrase.start, p.body)
			return f.statement(problem, phrase), true
		}
	}
	// The parser will say what is wrong with it.
	return statement{phrase: phrase{stretch: trimmedStretch(p.line, p.body, max(r.end, p.body))}}, f.Typed && !p.inline && r.end > p.body
}

func trimmedStretch(l *line, start, end int) stretch {
	return stretch{l, start, start + len(strings.TrimRightFunc(l.text[start:end], isBlank))}
}

// definition returns the part that a name means in a phrase: the latest above it. A name
// that cannot be symbols may also be defined below, or after a colon, or be that of another answer.
func (f *file) definition(problem int, name string, user phrase) (found *part) {
	_, meansMore := f.problems[problem].Alphabet().Encode(name)
	meansMore = meansMore || strings.Contains(" Σ ε λ e U ", " "+name+" ")
	*f.budget -= len(f.parts[name])
	nearness := -1
	for _, p := range f.parts[name] {
		n := p.line.node
		above := p.line.index < user.line.index || p.line == user.line && p.body < user.start
		here := n == user.line.node || n.owner() != nil && n.owner() == user.line.node.owner()
		if p.line == user.line && user.start <= p.body+len("**") && p.body <= user.end || !here && n.isEntry() && p.line.depth > n.opening.depth {
			continue // the phrase itself, or a part that belongs to another answer alone
		}
		isShared := n == f.root || n.isEntry() || n.opening.isComment || f.Typed && name != "Σ"
		isDeclaredAbove := above && p.declared && !p.inline && (here || isShared)
		isDeclaredHere := here && p.declared && name != "Σ" && len(name) > 1
		if meansMore && !isDeclaredAbove && !isDeclaredHere ||
			!p.declared && len(name) == 1 || name == "Σ" && !f.Typed {
			continue
		}
		// In a document, what a problem's own text defines comes before what an earlier problem's did.
		near := 0
		if here && !n.isEntry() && n != f.root {
			near = 2
		}
		if above {
			near++
		}
		if near > nearness || near == nearness && above {
			found, nearness = p, near
		}
	}
	return found
}
