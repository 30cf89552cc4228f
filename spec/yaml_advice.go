package spec

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"gopkg.in/yaml.v3"
)

// linesBelow is how far below the line that the YAML library names its fault may be.
const linesBelow = 20

var (
	yamlError = regexp.MustCompile(`^yaml: (?:line (\d+): )?(.*)`)
	// keyAndValue is a line up to the value of its key.
	keyAndValue = regexp.MustCompile(`^ *(?:- +)*[\w-]+: +`)
	blockStart  = regexp.MustCompile(`^[|>][-+\d]* *(#.*)?$`)
)

// notYAML reports a syntax error. The library names no column, and often an earlier line, so it looks for the character at fault.
func (r *reader) notYAML(err error) {
	message, first := err.Error(), 1
	if m := yamlError.FindStringSubmatch(message); m != nil {
		message = m[2]
		if line, err := strconv.Atoi(m[1]); err == nil {
			first = min(line, len(r.lines))
		}
	}
	last := first + linesBelow
	if strings.HasPrefix(message, "unknown anchor") { // this has no line
		last = len(r.lines)
	}
	for line := first; line <= min(last, len(r.lines)); line++ {
		typed := strings.TrimRight(r.lines[line-1], " \r")
		offset, cause := faultOfLine(typed)
		if cause != "" && r.isMendedWithout(line, err) {
			r.faults = append(r.faults, Fault{Place{r.file, line, 1 + utf8.RuneCountInString(typed[:offset])}, "this is not valid YAML: " + cause})
			return
		}
	}
	typed := r.lines[first-1]
	r.faults = append(r.faults, Fault{
		Place{r.file, first, 1 + len(typed) - len(strings.TrimLeft(typed, " "))},
		"this is not valid YAML, here or a little below: " + message + " (check the indentation, and that brackets and quotes are closed)",
	})
}

// isMendedWithout reports whether the error goes, or changes, if a line is left blank. So a line of a long text is not blamed.
func (r *reader) isMendedWithout(line int, err error) bool {
	source := strings.Join(r.lines[:line-1], "\n") + strings.Repeat("\n", min(line, 2)) + strings.Join(r.lines[line:], "\n")
	other := yaml.Unmarshal([]byte(plainIndents(source)), new(yaml.Node))
	return other == nil || other.Error() != err.Error()
}

// faultOfLine returns the offset of a character that keeps a line from being YAML on its own, and says why. The cause is "" if there is none.
func faultOfLine(typed string) (offset int, cause string) {
	if indent := len(typed) - len(strings.TrimLeft(typed, " ")); strings.HasPrefix(typed[indent:], "\t") {
		return indent, "YAML is indented with spaces, and this line has a tab"
	}
	start := len(keyAndValue.FindString(typed))
	value := typed[start:]
	if start == 0 || value == "" || blockStart.MatchString(value) || yaml.Unmarshal([]byte(typed), new(yaml.Node)) == nil {
		return 0, ""
	}
	const remedy = "; put single quotes around the whole value"
	switch first := value[0]; {
	case first == '"' && strings.HasSuffix(value, `"`) && strings.Contains(value, `\`):
		return start + strings.Index(value, `\`), `between double quotes, \ starts an escape` + remedy + " instead"
	case first == '\'' && strings.HasSuffix(value, "'") && strings.Count(value, "'") > 2:
		return start + 1 + strings.Index(value[1:], "'"), "this ' ends the quoted value; between single quotes, write it twice"
	case first == '"' || first == '\'':
		if strings.Count(value, value[:1]) == 1 {
			return start, fmt.Sprintf("this %c is never closed", first)
		}
		return start, fmt.Sprintf("a value that starts with %c ends at the next one", first) + remedy
	case (first == '[' || first == '{') && !strings.ContainsAny(value, "]}"):
		return 0, "" // it may be closed on a later line
	case strings.IndexByte("[{*&!|>%@`,?-", first) >= 0:
		return start, fmt.Sprintf("%c has a meaning of its own at the start of a value", first) + remedy
	}
	if i := strings.Index(value+" ", ": "); i >= 0 {
		return start + i, "a : before a space starts another key" + remedy
	}
	return 0, ""
}

// isCutShort reports whether YAML may have taken the rest of some words for a comment. One
// that is meant stands further off, or follows the end of a sentence.
func (r *reader) isCutShort(n *yaml.Node) bool {
	if n == nil || n.Style != 0 || n.LineComment == "" || strings.HasSuffix(n.Value, ".") || strings.HasSuffix(n.Value, "?") {
		return false
	}
	words := strings.Fields(n.Value)
	for _, typed := range r.lines[n.Line-1 : min(n.Line+linesBelow, len(r.lines))] {
		if len(words) > 0 && strings.Contains(typed, words[len(words)-1]+" "+n.LineComment) {
			return true
		}
	}
	return false
}

// prose reads a text that students see, and notes a doubt about the problem if it is cut short.
func (r *reader) prose(n *yaml.Node, key string, p *Problem) string {
	if r.isCutShort(n) {
		p.Doubts = append(p.Doubts, Fault{r.place(n), fmt.Sprintf("YAML ends the %s before %q, which it takes for a comment; quotes around the whole keep it", key, n.LineComment)})
	}
	return r.text(n, key)
}
