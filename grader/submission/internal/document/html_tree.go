package document

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// htmlTokenSteps is what a tag or a text costs to parse, beside its bytes.
const htmlTokenSteps = 14

var (
	htmlVoidTags  = markupNames("area base br col embed hr img input link meta param source track wbr")
	htmlBlockTags = markupNames(`address article aside blockquote body caption center dd details dialog div dl dt
		fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hr legend li main menu nav ol option p pre
		section summary table tbody td tfoot th thead tr ul xmp`)
	htmlStruckTags = markupNames("s del strike")
	htmlTableTags  = markupNames("table tbody td tfoot th thead tr caption")
	htmlCellTags   = markupNames("table td th caption")
)

// An htmlImpliedEnd says which open elements a start tag ends, unless it is inside one of the limits.
type htmlImpliedEnd struct{ ends, limits map[string]bool }

var (
	htmlParagraphEnd = htmlImpliedEnd{markupNames("p"), htmlBlockTags}
	htmlImpliedEnds  = func() map[string]htmlImpliedEnd {
		ends := map[string]htmlImpliedEnd{}
		for tags, limits := range map[string]string{
			"li": "ol ul menu table", "dt dd": "dl table", "td th": "tr table", "tr": "table",
			"thead tbody tfoot": "table", "option": "select", "h1 h2 h3 h4 h5 h6": "div li table",
		} {
			for tag := range strings.FieldsSeq(tags) {
				ends[tag] = htmlImpliedEnd{markupNames(tags), markupNames(limits)}
			}
		}
		return ends
	}()
)

// An htmlParser builds a tree that knows its lines, in time that the budget
// bounds. The parser of package html does neither.
type htmlParser struct {
	source source
	open   []*markup // the root first
	// struck is the tag of struck text that outlasts the element it began in, as it does in a browser.
	struck string
	line   int
}

// parseHTML returns an element around the whole of a page or of a part of one.
func parseHTML(s source, page string, firstLine int) (*markup, error) {
	if !s.spend(len(page) / 2) {
		return nil, ErrSteps
	}
	root := &markup{name: "body", line: firstLine}
	p := htmlParser{source: s, open: []*markup{root}, line: firstLine}
	tokens := html.NewTokenizer(strings.NewReader(page))
	for {
		kind := tokens.Next()
		lines := bytes.Count(tokens.Raw(), []byte("\n"))
		switch kind {
		case html.ErrorToken:
			// A < that starts no whole tag is most likely the author's own.
			if errors.Is(tokens.Err(), io.EOF) && len(tokens.Raw()) > 0 {
				p.append(&markup{text: string(tokens.Raw())})
			}
			return root, nil
		case html.TextToken:
			p.append(&markup{text: string(tokens.Text())})
		case html.StartTagToken:
			p.start(tokens, false)
		case html.SelfClosingTagToken:
			tokens.NextIsNotRawText()
			p.start(tokens, true)
		case html.EndTagToken:
			name, _ := tokens.TagName()
			p.end(string(name))
		}
		p.line += lines
		if len(p.open) > maxMarkupDepth {
			return nil, errMarkupDepth
		}
		if !s.spend(htmlTokenSteps + len(p.open)/2) {
			return nil, ErrSteps
		}
	}
}

// append adds a child to the innermost open element.
func (p *htmlParser) append(m *markup) {
	m.line = p.line
	parent := p.open[len(p.open)-1]
	if p.struck != "" && !htmlBlockTags[m.name] {
		m = &markup{name: p.struck, children: []*markup{m}, line: p.line}
	}
	parent.children = append(parent.children, m)
}

func (p *htmlParser) start(tokens *html.Tokenizer, selfClosing bool) {
	typed := string(tokens.Raw())
	name, more := tokens.TagName()
	element := &markup{name: string(name)}
	for more && p.source.spend(flowElementSteps) {
		var key, value []byte
		key, value, more = tokens.TagAttr()
		element.attributes = append(element.attributes, markupAttribute{string(key), string(value)})
	}
	isKnown := atom.Lookup(name) != 0 || strings.ContainsAny(typed, ":-=") || selfClosing
	if !isKnown {
		element.text = typed
	}
	if htmlBlockTags[element.name] {
		p.endImplied(htmlParagraphEnd)
		p.endImplied(htmlImpliedEnds[element.name])
	}
	p.append(element)
	if !selfClosing && !htmlVoidTags[element.name] {
		p.open = append(p.open, element)
	}
}

func (p *htmlParser) endImplied(rule htmlImpliedEnd) {
	for i := len(p.open) - 1; i > 0 && rule.ends != nil; i-- {
		if rule.ends[p.open[i].name] {
			p.closeFrom(i)
			return
		}
		if rule.limits[p.open[i].name] {
			return
		}
	}
}

func (p *htmlParser) end(name string) {
	if name == p.struck {
		p.struck = ""
		return
	}
	for i := len(p.open) - 1; i > 0; i-- {
		element := p.open[i]
		if element.name == name {
			element.text = ""
			p.closeFrom(i)
			return
		}
		if element.name == "table" || htmlCellTags[element.name] && !htmlTableTags[name] {
			break
		}
	}
	// An end tag without a start still parts two lines.
	if name == "br" || htmlBlockTags[name] {
		p.append(&markup{name: "br"})
	}
}

// closeFrom ends the open element at an index, and those inside it.
func (p *htmlParser) closeFrom(index int) {
	inner := p.open[index+1:]
	struck := slices.IndexFunc(inner, func(m *markup) bool { return htmlStruckTags[m.name] })
	switch {
	case htmlTableTags[p.open[index].name]:
		p.struck = ""
	case struck >= 0:
		p.struck = inner[struck].name
	}
	p.open = p.open[:index]
}
