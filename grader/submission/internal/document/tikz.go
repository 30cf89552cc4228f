package document

import (
	"maps"
	"slices"
	"strconv"
	"strings"
)

// A tikzpicture is read in stages: its macros and loops are expanded (this file), its paths
// become nodes and lines (tikz_path.go), and those become an automaton (tikz_automaton.go).

const (
	// tikzMaxTokens is how many tokens a picture may have, with its macros and loops expanded. Twelve states take about 2,000.
	tikzMaxTokens = 100_000
	// tikzMaxTurns is the longest list of a \foreach.
	tikzMaxTurns = 1000
)

// picture reads the rest of a tikzpicture. It becomes a block if it shows an automaton.
func (r *latexReader) picture(begin texToken) {
	tokens, closed := r.takeDrawing("tikzpicture")
	if !closed || r.group().oneLine && r.group().table == nil || len(tokens) > tikzMaxTokens {
		r.write(Unread, begin)
		return
	}
	stack, styles, branches, groups, expanded := r.stack, r.styles, r.branches, len(r.groups), r.expanded
	r.stack, r.styles, r.branches = nil, maps.Clone(styles), nil
	r.spend(len(styles))
	r.open(latexApart)
	r.push(tokens...)
	block, isAutomaton := Block{}, false
	if tokens, ok := r.expandPicture(); ok {
		block, isAutomaton = readTikZ(r, tokens).automaton(begin.place())
	}
	r.closeGroups(groups)
	r.stack, r.styles, r.branches, r.expanded = stack, styles, branches, expanded
	if !isAutomaton {
		r.write(Unread, begin)
		return
	}
	if r.group().table != nil { // A row has no room for a block, so the cells after the picture start another.
		r.endRow()
	} else {
		r.startBlock(Block{})
	}
	r.emit(block)
}

// expandPicture takes the input with its macros and loops expanded, unless that is over the limit.
func (r *latexReader) expandPicture() (tokens []texToken, ok bool) {
	limit := min(r.expanded+tikzMaxTokens, latexMaxExpansion-tikzMaxTokens)
	for len(r.stack) > 0 {
		r.spend(1)
		if r.err != nil || r.expanded > limit {
			return nil, false
		}
		t := r.next()
		switch macro := r.macro(t); {
		case macro != nil:
			r.skipSpaces(t)
			r.expand(t, macro)
		case t.is(`\foreach`):
			unrolled := r.unroll(limit)
			if !unrolled {
				tokens = append(tokens, t)
			}
		default:
			obeyed := t.kind == texCommand && r.program(t)
			if !obeyed {
				tokens = append(tokens, t)
			}
		}
	}
	return tokens, true
}

// unroll replaces the rest of a \foreach by its body, once for each item, and reports whether it could.
func (r *latexReader) unroll(limit int) bool {
	var variables []string
	for r.peek().kind == texCommand || r.peek().is("/") {
		if name := r.word(); name != "/" {
			variables = append(variables, name)
		}
	}
	options, _ := r.option()
	if r.word() != "i" || r.word() != "n" {
		return false
	}
	list := r.argument()
	if len(list) == 1 && r.macro(list[0]) != nil {
		list = r.macro(list[0]).body
	}
	body := r.loopBody()
	items, ok := tikzItems(list)
	r.spend(len(list) + len(items))
	counter, first := tikzCounter(options)
	var unrolled []texToken
	for turn, item := range items {
		parts, values := tikzSplit(item, "/"), map[string][]texToken{counter: latexTokens(strconv.Itoa(first + turn))}
		for i, name := range variables {
			values[name] = tikzUnbraced(parts[min(i, len(parts)-1)])
		}
		r.spend(len(body) + len(variables))
		for i := 0; i < len(body) && r.expanded <= limit; i++ {
			value, isVariable := values[body[i].text]
			if !isVariable {
				value = body[i : i+1]
			}
			unrolled, r.expanded = append(unrolled, value...), r.expanded+len(value)
		}
		if r.err != nil || r.expanded > limit {
			break
		}
	}
	r.push(unrolled...)
	return ok
}

func (r *latexReader) loopBody() []texToken {
	if r.peek().is("{") {
		return r.argument()
	}
	return r.take(r.find(";", len(r.stack)) + 1)
}

// tikzCounter reads the option count=\i from 0.
func tikzCounter(options []texToken) (variable string, first int) {
	for _, o := range tikzOptionsOf(options) {
		if o.key == "count" {
			name, from, _ := strings.Cut(texSource(o.value), " from ")
			first, err := strconv.Atoi(from)
			if err != nil {
				first = 1
			}
			return name, first
		}
	}
	return "", 1
}

// tikzItems returns the items of a \foreach, with the whole numbers that its dots stand for.
func tikzItems(list []texToken) (items [][]texToken, ok bool) {
	parts := tikzSplit(list, ",")
	for i, part := range parts {
		if !strings.Contains(texSource(part), "...") {
			items = append(items, part)
			continue
		}
		if i == 0 || i == len(parts)-1 {
			return nil, false
		}
		from, errFrom := strconv.ParseInt(texSource(parts[i-1]), 10, 32)
		to, errTo := strconv.ParseInt(texSource(parts[i+1]), 10, 32)
		step := min(max(to-from, -1), 1)
		if before, err := strconv.ParseInt(texSource(parts[max(i-2, 0)]), 10, 32); err == nil && i > 1 {
			step = from - before
		}
		if errFrom != nil || errTo != nil || step == 0 || (to-from)%step != 0 || (to-from)/step > int64(tikzMaxTurns-len(items)) {
			return nil, false
		}
		for n := int64(1); n < (to-from)/step; n++ {
			items = append(items, latexTokens(strconv.FormatInt(from+n*step, 10)))
		}
	}
	return items, len(items) <= tikzMaxTurns
}

// tikzSplit parts tokens at a character outside braces, and leaves out the parts that are blank.
func tikzSplit(tokens []texToken, separator string) (parts [][]texToken) {
	depth, start := 0, 0
	for i, t := range tokens {
		switch {
		case t.is("{"):
			depth++
		case t.is("}"):
			depth--
		case depth == 0 && t.is(separator):
			parts, start = append(parts, tikzTrimmed(tokens[start:i])), i+1
		}
	}
	parts = append(parts, tikzTrimmed(tokens[start:]))
	if separator == "/" { // A part may be blank, as in a//b.
		return parts
	}
	return slices.DeleteFunc(parts, func(part []texToken) bool { return len(part) == 0 })
}

func tikzTrimmed(tokens []texToken) []texToken {
	for len(tokens) > 0 && tokens[0].isSpace() {
		tokens = tokens[1:]
	}
	for len(tokens) > 0 && tokens[len(tokens)-1].isSpace() {
		tokens = tokens[:len(tokens)-1]
	}
	return tokens
}

// tikzUnbraced drops the spaces and one pair of braces around tokens.
func tikzUnbraced(tokens []texToken) []texToken {
	tokens = tikzTrimmed(tokens)
	if len(tokens) < 2 || !tokens[0].is("{") {
		return tokens
	}
	var in texInput
	in.push(tokens[1:]...)
	if in.find("}", len(tokens)) != len(tokens)-2 {
		return tokens
	}
	return tokens[1 : len(tokens)-1]
}
