package document

import (
	"net/url"
	"path"
	"slices"
	"strings"
)

// markdownFileTypes end the addresses of links that have no scheme. Any other ending may be part of a regexp.
var markdownFileTypes = []string{".md", ".pdf", ".html", ".png", ".jpg", ".jpeg", ".gif", ".svg", ".webp", ".txt", ".tex", ".jff", ".ipynb", ".py", ".java", ".js", ".docx"}

// markdownIsAddress reports whether what follows [text] is an address. In [ab](a|b) it is not.
func markdownIsAddress(target string) bool {
	for _, scheme := range []string{"http://", "https://", "ftp://", "file://", "mailto:", "data:image/", "attachment:"} {
		if strings.HasPrefix(target, scheme) {
			return true
		}
	}
	if strings.ContainsAny(target, "|*+[]?") {
		return false
	}
	file, anchor, _ := strings.Cut(target, "#")
	if file == "" {
		return len(anchor) > 2
	}
	ending := strings.ToLower(path.Ext(file))
	isFile := len(file) > len(ending) && slices.Contains(markdownFileTypes, ending) && !strings.Contains(file, `\.`)
	return isFile || len(file) > len("../") && (strings.HasPrefix(file, "./") || strings.HasPrefix(file, "../") || strings.HasPrefix(file, "www."))
}

// markdownAddress removes the title and the angle brackets from a link's target.
func markdownAddress(target string) string {
	target = strings.TrimSpace(target)
	if strings.HasSuffix(target, `"`) {
		target, _, _ = strings.Cut(target, ` "`)
	}
	if strings.HasPrefix(target, "<") {
		target = strings.TrimSuffix(target[1:], ">")
	}
	return target
}

// markdownDefinition reads a line such as "[name]: address". For any other line the name is empty.
func markdownDefinition(line string) (name, address string) {
	if !strings.HasPrefix(line, "[") {
		return "", ""
	}
	name, target, _ := strings.Cut(line[1:], "]:")
	address = markdownAddress(target)
	if strings.Contains(name, "]") || strings.HasPrefix(address, "#") || strings.ContainsAny(address, "|* ") || !markdownIsAddress(address) {
		return "", ""
	}
	return strings.ToLower(name), address
}

func (r *markdownReader) findTargets() {
	if !strings.Contains(r.text, "]:") {
		return
	}
	r.spend(len(r.text) / markdownScanBytes)
	r.targets = map[string]string{}
	for line := range strings.Lines(r.text) {
		name, address := markdownDefinition(strings.TrimSpace(line))
		if name != "" {
			r.spend(markdownTokenSteps)
			r.targets[name] = address
		}
	}
}

// partner gives the offset of the bracket that closes the one at an offset, on the same line, or -1.
func (in *markdownInline) partner(at int, closer byte) int {
	depth, end := 0, at
	for ; end < len(in.content) && in.content[end] != '\n'; end++ {
		switch in.content[end] {
		case '\\':
			end++
		case in.content[at]:
			depth++
		case closer:
			depth--
		}
		if depth == 0 {
			break
		}
	}
	in.spend((end - at) / markdownScanBytes)
	if depth > 0 {
		return -1
	}
	return end
}

// target reads [text](address) or [text][name] at an offset. It gives the end of
// the text, the end of the whole and the address, which is empty if there is none.
func (in *markdownInline) target(at int) (textEnd, end int, address string) {
	textEnd = in.partner(at, ']')
	if textEnd < 0 {
		return at, at, ""
	}
	switch rest := in.content[textEnd+1:]; {
	case strings.HasPrefix(rest, "("):
		end = in.partner(textEnd+1, ')')
		if end >= 0 {
			in.spend(markdownCallSteps + (end-at)/markdownScanBytes)
			return textEnd, end + 1, markdownAddress(in.content[textEnd+2 : end])
		}
	case strings.HasPrefix(rest, "[") && len(in.targets) > 0:
		end = in.partner(textEnd+1, ']')
		if end >= 0 {
			return textEnd, end + 1, in.targets[strings.ToLower(in.content[textEnd+2:end])]
		}
	}
	return at, at, ""
}

// link hides the brackets and the address of a link, and leaves its text.
func (in *markdownInline) link(at int) int {
	textEnd, end, address := in.target(at)
	if !markdownIsAddress(address) {
		return at
	}
	label, after := in.content[at+1:textEnd], in.content[end:]
	isRepeated := strings.HasPrefix(after, "+") || strings.HasPrefix(after, "?") || strings.HasPrefix(after, "*") && !strings.HasPrefix(after, "**")
	isSet := strings.Contains(label, "a-z") || strings.Contains(label, "A-Z") || strings.Contains(label, "0-9")
	if (isRepeated || isSet) && !strings.Contains(address, "://") {
		return at
	}
	in.hideLater(textEnd, end)
	return in.hide(at, at+1)
}

// image reads ![text](address), ![text][name] and ![[file]].
func (in *markdownInline) image(at int) int {
	if !strings.HasPrefix(in.content[at:], "![") {
		return at
	}
	if strings.HasPrefix(in.content[at:], "![[") {
		end := in.partner(at+1, ']')
		file, _, _ := strings.Cut(in.content[at+len("![["):max(end-1, at+len("![["))], "|")
		if markdownIsAddress(file) {
			return in.addImage(at, end+1, file)
		}
	}
	_, end, address := in.target(at + 1)
	isPath := len(address) > 2 && strings.ContainsAny(address, "./") && !strings.ContainsAny(address, "|*")
	if !isPath && !markdownIsAddress(address) {
		return at
	}
	return in.addImage(at, end, address)
}

// addImage adds a picture. One that a service draws from TeX gives its formula.
func (in *markdownInline) addImage(start, end int, address string) int {
	var rows [][]Span
	tex, doubt := markdownDrawnTeX(address)
	if tex != "" {
		rows = in.formulaRows(in.unescapeBars(tex), Place{Line: in.placeOf(start).Line})
	}
	if len(rows) == 0 {
		return in.addSpan(start, end, Span{Text: Unread})
	}
	for i, row := range rows {
		if i > 0 {
			in.addToken(markdownBreak, start, start)
		}
		for _, span := range row {
			span.Place.Column = 0
			if doubt != "" {
				span.Doubt = doubt
			}
			in.addSpan(start, end, span)
		}
	}
	return end
}

var markdownCodecogsSigns = strings.NewReplacer("&space;", " ", "&plus;", "+", "&hash;", "#", "&amp;", "&", `\inline`, "", `\bg_white`, "", `\bg{white}`, "")

// markdownDrawnTeX gives the TeX in the address of a picture of a formula. It is empty for other pictures.
func markdownDrawnTeX(address string) (tex, doubt string) {
	site, query, _ := strings.Cut(address, "?")
	switch {
	case strings.Contains(site, "latex.codecogs.com/"):
		tex = markdownCodecogsSigns.Replace(markdownUnescapeAddress(query))
		before, resolution, found := strings.Cut(tex, `\dpi{`)
		if found {
			_, after, _ := strings.Cut(resolution, "}")
			tex = before + after
		}
	case strings.Contains(site, "render.githubusercontent.com/"):
		_, tex, _ = strings.Cut(query, "math=")
		tex, _, _ = strings.Cut(tex, "&")
		if strings.Contains(tex, "+") {
			doubt = "a + in the address of this picture was read as a plus, but the picture shows a space"
		}
		tex = markdownUnescapeAddress(tex)
	}
	return tex, doubt
}

func markdownUnescapeAddress(typed string) string {
	unescaped, err := url.PathUnescape(typed)
	if err != nil {
		return typed
	}
	return strings.ToValidUTF8(strings.ReplaceAll(unescaped, "\n", " "), Unread)
}
