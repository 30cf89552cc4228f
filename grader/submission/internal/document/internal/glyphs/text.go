package glyphs

import (
	"math"

	"rexgrade/grader/submission/internal/document/internal/pdffile"
)

// The render modes that paint nothing.
const invisibleMode, clipMode = 3, 7

// outlinedMode fills and strokes, which is how a font without a bold face is made bold.
const outlinedMode = 2

type textState struct {
	font                         *font
	size, stretch, leading, rise float64
	letterSpacing, wordSpacing   float64
	mode                         int
}

func (p *painter) operateOnText(operator string, args operands) {
	switch operator {
	case "BT", "Tm":
		p.lineMatrix = matrixOf(args)
		p.textMatrix = p.lineMatrix
	case "Td":
		p.startLine(args.number(0), args.number(1))
	case "TD":
		p.leading = -args.number(1)
		p.startLine(args.number(0), args.number(1))
	case "T*":
		p.startLine(0, -p.leading)
	case "Tc":
		p.letterSpacing = args.number(0)
	case "Tw":
		p.wordSpacing = args.number(0)
	case "Tz":
		p.stretch = args.number(0) / 100
	case "TL":
		p.leading = args.number(0)
	case "Ts":
		p.rise = args.number(0)
	case "Tr":
		p.mode = args.at(0).Int()
	case "Tj", "TJ":
		p.show(args.at(0))
	case "'":
		p.startLine(0, -p.leading)
		p.show(args.at(0))
	case `"`:
		p.wordSpacing, p.letterSpacing = args.number(0), args.number(1)
		p.startLine(0, -p.leading)
		p.show(args.at(2))
	}
}

func (p *painter) startLine(x, y float64) {
	p.lineMatrix = translation(x, y).then(p.lineMatrix)
	p.textMatrix = p.lineMatrix
}

func (p *painter) advance(distance float64) {
	p.textMatrix[4], p.textMatrix[5] = p.textMatrix.apply(distance*p.stretch, 0)
}

// show paints a string, or an array of strings and the distances between them.
func (p *painter) show(text pdffile.Value) {
	if p.font == nil {
		p.font = p.loadFont(pdffile.Value{})
	}
	for _, item := range text.Items() {
		p.advance(-item.Number / 1000 * p.size)
		for rest := item.Text; rest != ""; {
			code, length := p.font.nextCode(rest)
			rest = rest[length:]
			c := p.font.character(code)
			if !p.spend(glyphSteps + len(c.text)) {
				return
			}
			if !isBlank(c.text) {
				p.paintGlyph(c)
			}
			p.advance(c.width*p.size + p.letterSpacing)
			if code == ' ' && length == 1 {
				p.advance(p.wordSpacing)
			}
		}
	}
}

func (p *painter) paintGlyph(c character) {
	m := matrix{p.size * p.stretch, 0, 0, p.size, 0, p.rise}.then(p.textMatrix).then(p.transform)
	g := Glyph{Text: c.text, Face: p.font.face, Invisible: p.mode == invisibleMode || p.mode == clipMode, White: p.mode == 0 && p.fill == white}
	if p.mode == outlinedMode {
		g.Face |= Bold
	}
	if m[1] != 0 || m[0] < 0 {
		g.Angle = angleOf(m[0], m[1])
		m = m.then(rotation(-g.Angle))
	}
	g.X, g.Y, g.Width, g.Size = m[4], m[5], c.width*m[0], math.Abs(m[3])*p.font.scale
	if !isSane(g.X, g.Y, g.Width, g.Size) || g.Size == 0 {
		return
	}
	// A browser repeats a line that a page break cuts, outside what is shown.
	// Text that runs off the side is kept: it is the end of a long line.
	if g.Angle == 0 && (g.Y > p.clip.Top || g.Y+g.Size/2 < p.clip.Bottom) {
		return
	}
	if c.hang > 0 {
		p.paintHanging(g, c)
		return
	}
	p.page.Glyphs = append(p.page.Glyphs, g)
}

// angleOf returns a direction in whole degrees from 0 to 359. One that is nearly a quarter turn is made so.
func angleOf(x, y float64) int16 {
	const skew = 3
	degrees := math.Atan2(y, x) * 180 / math.Pi
	if quarter := 90 * math.Round(degrees/90); math.Abs(degrees-quarter) <= skew {
		degrees = quarter
	}
	return (int16(math.Round(degrees)) + 360) % 360
}

// paintHanging adds a glyph of TeX's extension font, which hangs from its origin, on the baseline of its formula.
// The pieces of a tall bracket, which TeX paints from the top down, become one glyph.
func (p *painter) paintHanging(g Glyph, c character) {
	const axis = 0.25 // how far the middle of a bracket is above the baseline, in ems
	top, bottom := g.Y, g.Y-c.hang*g.Size
	if last := len(p.page.Glyphs) - 1; c.piece && last >= 0 {
		above := p.page.Glyphs[last]
		middle, half := above.Y+axis*above.Size, above.Reach+above.Size/2
		if math.Abs(above.X-g.X) < g.Size/20 && top < middle+half && top > middle-half-g.Size/4 {
			g.Text, top = above.Text, middle+half
			p.page.Glyphs = p.page.Glyphs[:last]
		}
	}
	g.Y, g.Reach = (top+bottom)/2-axis*g.Size, (top-bottom-g.Size)/2
	p.page.Glyphs = append(p.page.Glyphs, g)
}
