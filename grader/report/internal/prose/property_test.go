package prose

import (
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/mattn/go-runewidth"
	"github.com/yuin/goldmark"
	"golang.org/x/net/html"
	"pgregory.net/rapid"

	"rexgrade/grader/internal/regextest"
)

// fragments are markup, halves of markup, and what a description must not be able to put on a page.
var fragments = append(strings.Fields(`<script> </div> <img <!-- onerror=x " ' &lt; * ** _ $ $$ \( \) \[ \] { } ^ & \\ \ | [ ![ ] ( )
	](javascript:x) ](https://example.com/"x) ](a.pdf) ](//example.com) <https://example.com/"onclick=x> \text{ \frac \foo{ \hat \verb
	\begin{cases} \end{cases} \begin{x"><i>} \mathbb \not \left \tt \overline{ a 1 é 語`),
	" ", " ", "\n", "\n\n", "`", "```\n", "\n- ", "\n1. ", "\n> ", ">", "\n# ", "    ", "\n-|-\n", "\x1b[2J", "\x00", "\r", "\u202e", "\xff", "\U000F0001")

var allowedElements = strings.Fields("div p br code pre em strong a h4 h5 h6 blockquote hr ul ol li table thead tbody tr th td span var sub sup")

var allowedClasses = strings.Fields(`description scroll center right maths short displayed upright bold italic typewriter
	hat overline underline fraction numerator unseen array cases aligned pmatrix bmatrix`)

func TestNoMarkupIsSmuggled(t *testing.T) {
	regextest.Check(t, func(t *rapid.T) {
		const width = 60
		source := "start " + strings.Join(rapid.SliceOfN(rapid.SampledFrom(fragments), 10, 60).Draw(t, "fragments"), "")
		d := over(rapid.SampledFrom([]string{"ab", "a$*_"}).Draw(t, "alphabet"), source)
		page, lines := string(d.HTML()), d.Lines(width)
		if !strings.Contains(page, "start") || !strings.Contains(strings.Join(lines, ""), "star") {
			t.Fatalf("the first word is lost: %s, %q", page, lines)
		}
		checkElements(t, page)
		checkMarkdown(t, d.Markdown(func(s string) string { return punctuation.ReplaceAllString(s, `\$0`) }))
		for _, line := range lines {
			if runewidth.StringWidth(line) > width || strings.ContainsAny(line, "\x00\x1b\r\n\u202e") {
				t.Fatalf("the line %q is too wide or not printable", line)
			}
		}
	})
}

var punctuation = regexp.MustCompile(`[[:punct:]]`)

// checkMarkdown checks that an ordinary viewer finds no image in some Markdown, and no HTML but line breaks.
func checkMarkdown(t *rapid.T, markdown string) {
	var page strings.Builder
	err := goldmark.Convert([]byte(strings.ReplaceAll(markdown, "<br>", "·")), &page)
	if err != nil || strings.Contains(page.String(), "<!-- raw HTML") || strings.Contains(page.String(), "<img") {
		t.Fatalf("%q is shown as %s (%v)", markdown, page.String(), err)
	}
}

// checkElements checks that a page is balanced, and has only the elements and attributes that the writers make.
func checkElements(t *rapid.T, page string) {
	var open []string
	tokens := html.NewTokenizer(strings.NewReader(page))
	for tokens.Next() != html.ErrorToken {
		token := tokens.Token()
		switch {
		case token.Type == html.TextToken:
		case !slices.Contains(allowedElements, token.Data) || slices.ContainsFunc(token.Attr, isForbidden):
			t.Fatalf("%s is in %s", token, page)
		case token.Type == html.EndTagToken && len(open) > 0 && open[len(open)-1] == token.Data:
			open = open[:len(open)-1]
		case token.Type != html.StartTagToken:
			t.Fatalf("%s is out of place in %s", token, page)
		case token.Data != "br" && token.Data != "hr":
			open = append(open, token.Data)
		}
	}
	if len(open) > 0 {
		t.Fatalf("%s are not closed in %s", open, page)
	}
}

func isForbidden(a html.Attribute) bool {
	switch a.Key {
	case "class":
		return slices.ContainsFunc(strings.Fields(a.Val), func(class string) bool { return !slices.Contains(allowedClasses, class) })
	case "href":
		scheme, _, _ := strings.Cut(a.Val, ":")
		if scheme == "https" {
			return false
		}
		address, err := url.Parse(a.Val)
		return err != nil || address.Scheme != "" || address.Host != ""
	}
	return a.Key != "rel" && a.Key != "start" && a.Key != "scope"
}
