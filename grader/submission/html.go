package submission

import (
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/text/unicode/norm"
)

var (
	blockTags  = strings.Fields("p div br li ul ol tr table pre blockquote h1 h2 h3 h4 h5 h6 hr dt dd section")
	hiddenTags = strings.Fields("script style title s del strike annotation")
	nesting    = map[html.TokenType]int{html.StartTagToken: 1, html.EndTagToken: -1}
	lineBreaks = strings.NewReplacer("\n", " ", "\t", " ")
)

// htmlText returns what a reader sees in the HTML of a text-entry box, with
// raised text after ^ and an equation as its LaTeX.
func htmlText(source string) string {
	var out, raised strings.Builder
	target := &out
	hidden, preformatted := 0, 0
	lineStart := true
	for tokens := html.NewTokenizer(strings.NewReader(source)); ; {
		kind := tokens.Next()
		if kind == html.ErrorToken {
			return norm.NFC.String(out.String() + raised.String())
		}
		token := tokens.Token()
		opens := nesting[kind]
		switch tag := token.Data; {
		case kind == html.CommentToken || kind == html.DoctypeToken:
		case kind != html.TextToken && slices.Contains(hiddenTags, tag):
			hidden = max(hidden+opens, 0)
		case hidden > 0:
		case kind == html.TextToken:
			text := token.Data
			if preformatted == 0 {
				if text = lineBreaks.Replace(text); lineStart {
					text = strings.TrimLeft(text, " ")
				}
			}
			target.WriteString(text)
			lineStart = lineStart && text == ""
		case tag == "sup" && opens > 0:
			target = &raised
		case tag == "sup":
			// A ^ that was typed as well counts once.
			if text := strings.Trim(raised.String(), " \u00a0^"); text != "" {
				if !strings.HasSuffix(out.String(), "^") {
					out.WriteByte('^')
				}
				if text != "*" && text != "+" && text[0] != '{' {
					text = "{" + text + "}"
				}
				out.WriteString(text)
			}
			raised.Reset()
			target = &out
		case tag == "img":
			target.WriteString(equation(token))
			lineStart = false
		case tag == "td" || tag == "th":
			if opens > 0 && !lineStart && !strings.HasSuffix(strings.TrimSpace(out.String()), ":") {
				out.WriteString(": ")
			}
		case slices.Contains(blockTags, tag):
			if tag == "pre" {
				preformatted = max(preformatted+opens, 0)
			}
			if !lineStart || tag == "br" {
				out.WriteByte('\n')
			}
			lineStart = true
		}
	}
}

// equation returns the LaTeX of an image from Canvas's equation editor. Any
// other image becomes a character that no regexp holds, so it is not lost silently.
func equation(image html.Token) string {
	for _, a := range image.Attr {
		if a.Key == "data-equation-content" {
			return a.Val
		}
	}
	return "\ufffc"
}
