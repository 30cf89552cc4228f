package document

import (
	"strings"
	"unicode/utf8"
)

// markdownPlaces turns offsets into joined lines into places. It walks from the
// offset that was last asked for, which is nearly always close by.
type markdownPlaces struct {
	sourceLines []markdownLine
	// The last offset was in sourceLines[index], after so many bytes and characters of it.
	index, lineStart, bytes, characters int
}

func (p *markdownPlaces) lineOf(offset int) markdownLine {
	for offset < p.lineStart {
		p.index--
		p.lineStart -= len(p.sourceLines[p.index].text) + 1
		p.bytes, p.characters = 0, 0
	}
	for offset > p.lineStart+len(p.sourceLines[p.index].text) {
		p.lineStart += len(p.sourceLines[p.index].text) + 1
		p.index++
		p.bytes, p.characters = 0, 0
	}
	return p.sourceLines[p.index]
}

func (p *markdownPlaces) placeOf(offset int) Place {
	line := p.lineOf(offset)
	bytes := offset - p.lineStart
	if bytes < p.bytes {
		p.characters -= utf8.RuneCountInString(line.text[bytes:p.bytes])
	} else {
		p.characters += utf8.RuneCountInString(line.text[p.bytes:bytes])
	}
	p.bytes = bytes
	return Place{Line: line.place.Line, Column: line.place.Column + p.characters}
}

// layOut turns the tokens into blocks, one for each line that shows something.
func (in *markdownInline) layOut() []Block {
	var blocks []Block
	start := 0
	for end := 0; end <= len(in.tokens) && in.err == nil; end++ {
		if end < len(in.tokens) && in.tokens[end].kind != markdownBreak {
			continue
		}
		line := in.tokens[start:end]
		start = end + 1
		if len(line) == 0 {
			continue
		}
		b := Block{Indent: in.lineOf(line[0].start).indent, Place: in.placeOf(line[0].start)}
		b.Spans = markdownTrim(in.spans(line))
		if len(b.Spans) == 0 {
			continue
		}
		isLaterRow := line[0].kind == markdownDisplay && line[0].used > 0
		if line[0].kind == markdownDisplay && line[len(line)-1].start == line[0].start {
			b.Kind = Math
			b.Place.Line = b.Spans[0].Place.Line
		}
		if isLaterRow {
			b.Place = b.Spans[0].Place
		}
		b.Continues = len(blocks) > 0 && (isLaterRow || b.Kind == Paragraph && blocks[len(blocks)-1].Kind == Paragraph)
		blocks = append(blocks, b)
	}
	return blocks
}

// spans gives what tokens show. Text that was typed in one piece is one span.
func (in *markdownInline) spans(tokens []markdownToken) []Span {
	var spans []Span
	textStart, textEnd := -1, -1
	for _, t := range tokens {
		end := t.end - t.used
		last := len(spans) - 1
		switch {
		case t.kind == markdownSpan:
			spans = append(spans, t.span)
			textEnd = -1
		case t.kind != markdownText && t.kind != markdownMarks || end == t.start:
		case t.start == textEnd && spans[last].Doubt == t.span.Doubt && spans[last].Boxed == t.span.Boxed:
			spans[last].Text, textEnd = in.content[textStart:end], end
		default:
			t.span.Text, t.span.Place = in.content[t.start:end], in.placeOf(t.start)
			spans = append(spans, t.span)
			textStart, textEnd = t.start, end
		}
	}
	return spans
}

// markdownTrim removes the plain spaces at both ends of a line.
func markdownTrim(spans []Span) []Span {
	isBlank := func(s Span) bool { return s.Style == Plain && s.Typed == "" && strings.Trim(s.Text, " \t") == "" }
	for len(spans) > 0 && isBlank(spans[0]) {
		spans = spans[1:]
	}
	for len(spans) > 0 && isBlank(spans[len(spans)-1]) {
		spans = spans[:len(spans)-1]
	}
	if len(spans) == 0 {
		return nil
	}
	first, last := &spans[0], &spans[len(spans)-1]
	if first.Style == Plain {
		trimmed := strings.TrimLeft(first.Text, " \t")
		if first.Place.Column > 0 {
			first.Place.Column += len(first.Text) - len(trimmed)
		}
		first.Text = trimmed
	}
	if last.Style == Plain {
		last.Text = strings.TrimRight(last.Text, " \t")
	}
	return spans
}
