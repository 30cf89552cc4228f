package submission

import (
	"path"
	"regexp"
	"strings"

	"rexgrade/spec"
)

// maxLabel is the longest text that is looked up as a problem's name.
const maxLabel = 300

// names finds problems by what students call them.
type names struct {
	problems []*spec.Problem
	exact    map[string]int // ids and aliases
	titles   map[string]int // -1 for a title that several problems have
}

func newNames(a *spec.Assignment) *names {
	n := &names{problems: a.Problems, exact: map[string]int{}, titles: map[string]int{}}
	for i, p := range a.Problems {
		for _, name := range append([]string{p.ID}, p.Aliases...) {
			n.exact[spec.Key(name)] = i
		}
		if _, taken := n.titles[spec.Key(p.Title)]; taken {
			n.titles[spec.Key(p.Title)] = -1
		} else if p.Title != "" {
			n.titles[spec.Key(p.Title)] = i
		}
	}
	return n
}

var (
	numbering     = regexp.MustCompile(`(?i)^(?:(?:problem|question|exercise|task|answer|part)\s+(?:to\s+|for\s+)?|(?:q|p|#)?\(?[0-9a-z]{0,2}[.):]\s+|[0-9]+\s+)+`)
	parenthesised = regexp.MustCompile(`^(.*?)\s*[(\[]([^()\[\]]+)[)\]]$`)
)

// find returns the problem that a label names, or -1. A label may be numbered,
// or add something in brackets. A title is not sure, as it often heads prose.
func (n *names) find(label string) (problem int, sure bool) {
	if len(label) > maxLabel {
		return -1, false
	}
	if i, ok := n.exact[spec.Key(label)]; ok {
		return i, true
	}
	label = strings.Trim(label, " \t\u00a0*`\"'“”")
	forms := []string{label, strings.Trim(label, "*`_.)"), strings.Trim(numbering.ReplaceAllString(label, ""), "*`")}
	if m := parenthesised.FindStringSubmatch(forms[2]); m != nil {
		forms = append(forms, strings.Trim(m[1], "*`"), strings.Trim(m[2], "*`"))
	}
	for _, form := range forms {
		if i, ok := n.exact[spec.Key(form)]; ok {
			return i, true
		}
	}
	for _, form := range forms {
		if i, ok := n.titles[spec.Key(form)]; ok {
			return i, false
		}
	}
	return -1, false
}

// copySuffix is what Canvas and browsers add to the name of a file that they have seen before.
var copySuffix = regexp.MustCompile(`(?:-\d{1,2}| ?\(\d{1,2}\))$`)

// ofFile returns the problem that a file is named after, or -1.
func (n *names) ofFile(file string) int {
	for name := path.Base(file); ; {
		if i, ok := n.exact[spec.Key(name)]; ok {
			return i
		}
		switch stem := strings.TrimSuffix(name, path.Ext(name)); {
		case stem != name:
			name = stem
		case copySuffix.MatchString(name):
			name = copySuffix.ReplaceAllString(name, "")
		default:
			return -1
		}
	}
}
