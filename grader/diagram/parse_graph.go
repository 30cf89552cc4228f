package diagram

import (
	"regexp"
	"strings"
	"sync"
)

// A graph is the state of reading Graphviz's or Mermaid's text.
type graph struct {
	isDot, isMermaid bool
	// shape is the one that Graphviz gives to new nodes.
	shape string
	// isKnown has the nodes so far, and isHidden those that only hold the arrow to the start state.
	isKnown, isHidden map[string]bool
}

var graphPatterns = sync.OnceValue(func() (p struct{ dot, mermaid, setting, node, edge, attribute, line, shaped *regexp.Regexp }) {
	const (
		id     = `("(?:[^"\\]|\\.)*"|[\pL\pN_.]+)`
		shaped = `(\[\*\]|[\pL\pN_]+)(\(+[^()]*\)+|\[[^\[\]]*\])?`
	)
	p.dot = regexp.MustCompile(`^(?:strict )?digraph\b[^{]*\{?`)
	p.mermaid = regexp.MustCompile(`^(?:stateDiagram(?:-v2)?|(?:graph|flowchart) [A-Z]{2};?)$`)
	p.setting = regexp.MustCompile(`^(?:\w+\s*=.*|(?:graph|edge)\s*\[.*|\{.*|(?:direction|style|classDef) .*|%%.*)$`)
	p.node = regexp.MustCompile(`^((?:` + id + `[\s,]*)+)(\[.*\])?$`)
	p.edge = regexp.MustCompile(`^` + id + `\s*->\s*(` + id + `|\{.*?\})\s*(\[.*\])?$`)
	p.attribute = regexp.MustCompile(`(\w+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s,;\]]+))`)
	p.line = regexp.MustCompile(`^` + shaped + `\s*(?:--\s*([^>]+?)\s*)?-->\s*(?:\|(.+)\|\s*)?` + shaped + `(?:\s*:\s*(.+?))?;?$`)
	p.shaped = regexp.MustCompile(`^` + shaped + `;?$`)
	return p
})

// read reads a line, if it belongs to a graph.
func (g *graph) read(line field) ([]statement, bool) {
	remark, header := []statement{{role: roleRemark, at: line}}, []statement{{role: roleRemark, at: line, isHeader: true}}
	switch {
	case strings.Contains(line.text, "digraph") && graphPatterns().dot.MatchString(line.text):
		*g = graph{isDot: true, isKnown: map[string]bool{}, isHidden: map[string]bool{}}
		return append(header, g.readDot(line.from(len(graphPatterns().dot.FindString(line.text))))...), true
	case g.isDot:
		return append(remark, g.readDot(line)...), true
	case strings.ContainsAny(line.text[:1], "sgf") && graphPatterns().mermaid.MatchString(line.text):
		*g = graph{isMermaid: true}
		return header, true
	case g.isMermaid && graphPatterns().setting.MatchString(line.text):
		return remark, true
	case g.isMermaid || strings.Contains(line.text, "[*]"):
		found := readMermaid(line)
		g.isMermaid = g.isMermaid && (found != nil || strings.HasPrefix(line.text, "%"))
		return found, found != nil
	}
	return nil, false
}

func (g *graph) readDot(line field) (found []statement) {
	if comment := strings.Index(line.text, "//"); comment >= 0 && strings.Count(line.text[:comment], `"`)%2 == 0 {
		line = line.slice(0, comment)
	}
	if strings.HasSuffix(line.text, "}") && !strings.Contains(line.text, "{") {
		g.isDot, line = false, line.slice(0, len(line.text)-1)
	}
	p := graphPatterns()
	for _, part := range line.split(func(r rune) bool { return r == ';' }) {
		if rest, sets := strings.CutPrefix(part.text, "node"); sets && strings.HasPrefix(strings.TrimSpace(rest), "[") {
			end := strings.IndexByte(part.text+"]", ']')
			if shape := attribute(part.slice(0, end), "shape"); shape.text != "" {
				g.shape = shape.text
			}
			part = part.from(min(end+1, len(part.text)))
		}
		if part.text == "" || part.text[0] == '#' || p.setting.MatchString(part.text) {
			continue
		}
		if m := part.match(p.edge); m != nil {
			found = append(found, g.edge(part, m[1], m[2], attribute(m[4], "label"))...)
		} else if m := part.match(p.node); m != nil {
			for _, name := range m[1].items() {
				found = append(found, g.node(part, name, m[3])...)
			}
		} else {
			found = append(found, notUnderstood(part))
		}
	}
	return found
}

// attribute returns the value of one of the attributes in a list such as [shape=circle, label="a"].
func attribute(list field, key string) field {
	for m := list.match(graphPatterns().attribute); m != nil; m = list.match(graphPatterns().attribute) {
		if m[1].text == key && m[3].text != "" {
			return m[3]
		} else if m[1].text == key {
			return m[2]
		}
		list = list.from(m[0].end() - list.start)
	}
	return field{}
}

func (g *graph) node(at, name, attributes field) []statement {
	key, shape := nameOf(name), attribute(attributes, "shape").text
	if shape == "" && !g.isKnown[key] {
		shape = g.shape
	}
	g.isKnown[key] = true
	switch {
	case shape == "doublecircle" || attribute(attributes, "peripheries").text == "2":
		return []statement{{role: roleAccept, at: at, list: name}}
	case shape == "point" || shape == "none" || shape == "plaintext" || shape == "plain" || strings.HasPrefix(attribute(attributes, "style").text, "invis"):
		g.isHidden[key] = true
	}
	return nil
}

func (g *graph) edge(at, from, to, label field) []statement {
	found := append(g.node(at, from, field{}), g.node(at, to, field{})...)
	switch {
	case label.text != "" && (!g.isHidden[nameOf(from)] || label.text != "start"):
		return append(found, statement{role: roleMove, at: at, from: from, label: label, list: to})
	case g.isHidden[nameOf(from)] || isStartMarker(nameOf(from)):
		return []statement{{role: roleStart, at: at, list: to}}
	}
	return []statement{unlabelled(at)}
}

func isStartMarker(name string) bool {
	name = strings.ToLower(name)
	return name == "" || name == "s" || strings.Contains(name, "start") || strings.Contains(name, "init")
}

func unlabelled(at field) statement {
	return statement{at: at, fault: "this arrow has no label. Give it the symbol that it reads, or ε"}
}

func readMermaid(line field) (found []statement) {
	accept := func(name, shape field) {
		if strings.HasPrefix(shape.text, "(((") {
			found = append(found, statement{role: roleAccept, at: line, list: name})
		}
	}
	if m := line.match(graphPatterns().shaped); m != nil && m[2].text != "" {
		accept(m[1], m[2])
		return append(found, statement{role: roleRemark, at: line})
	}
	m := line.match(graphPatterns().line)
	if m == nil {
		return nil
	}
	from, to, label := m[1], m[5], m[3]
	for _, other := range []field{m[4], m[7]} {
		if other.text != "" {
			label = other
		}
	}
	if label.isWrappedIn(`""`) {
		label = label.inside()
	}
	accept(from, m[2])
	accept(to, m[6])
	switch {
	case to.text == "[*]":
		return append(found, statement{role: roleAccept, at: line, list: from})
	case from.text == "[*]" || label.text == "" && isStartMarker(from.text):
		return append(found, statement{role: roleStart, at: line, list: to})
	case label.text == "":
		return []statement{unlabelled(line)}
	}
	return append(found, statement{role: roleMove, at: line, from: from, label: label, list: to})
}
