package locate

import (
	"fmt"
	"slices"
	"strings"

	"rexgrade/grader/submission/internal/document"
	"rexgrade/spec"
)

// pointAtUnplaced adds to a missing answer whatever in the file could be it.
func (f *file) pointAtUnplaced(problem int, missing *Answer) {
	const enough = 2
	if f.role == Aside || !f.mayAnswer(problem) && f.isTopicSure() {
		return
	}
	if f.problems[problem].Kind != spec.KindRegexp {
		f.pointAtOtherKind(problem, missing)
		return
	}
	hasLabel := slices.ContainsFunc(f.nodes, func(n *node) bool { return n.problem == problem })
	var own, elsewhere, pictures []Doubt
	for _, l := range f.lines {
		owner := l.node.owner()
		isOwn := owner != nil && owner.problem == problem || owner == nil && f.topic.Problem == problem
		// Where the problem has its own label, its answer is not right under another problem's.
		if hasLabel && !isOwn && owner == l.node && !owner.isEntry() || f.spent() || len(own) >= enough {
			continue
		}
		if at := strings.Index(l.text, document.Unread); at >= 0 && (isOwn || !hasLabel && owner == nil && f.mayAnswer(problem)) && len(pictures) == 0 {
			pictures = append(pictures, f.doubt(unreadPicture, stretch{l, at, at}))
		}
		if !isOwn && len(elsewhere) >= enough {
			continue
		}
		if at, ok := f.unplacedIn(problem, l, isOwn); ok {
			d := f.doubt(fmt.Sprintf("%s was not graded, and may be the answer", Brief(at.text())), at)
			if isOwn {
				own = append(own, d)
			} else {
				elsewhere = append(elsewhere, d)
			}
		}
	}
	for _, d := range slices.Concat(own, elsewhere, pictures) {
		missing.doubt(d)
	}
}

// unplacedIn returns what a line has that could answer a problem, and that no answer has used.
func (f *file) unplacedIn(problem int, l *line, isOwn bool) (stretch, bool) {
	if l.isComment {
		// A whole entry may have been made a comment by mistake.
		name, text, _ := strings.Cut(strings.TrimLeft(l.text, "#/; \t"), ":")
		named, _ := f.Named(name)
		return stretch{l, l.bareBody, len(l.text)}, named == problem && hasOperator(text) && !f.dictionary(problem).isProse(text)
	}
	if l.used && !isOwn {
		return stretch{}, false
	}
	for _, p := range f.phrases(problem, l).list {
		isEntry := l.node.opening == l && l.node.problem >= 0 && !isOwn
		switch {
		case p.name == "Σ" || p.name == "∑" || p.isTrivial() && (!isOwn || strings.Contains(p.text(), "{") || !p.hasOperator):
		case isEntry && p.startsLine, f.isInQuestion(problem, &candidate{statement: statement{phrase: p}}):
		case isOwn && (p.hasOperator || p.position >= announced && !p.isWord && p.foreign == 0):
			return p.stretch, true
		case p.hasOperator && (p.position == alone && (p.foreign <= 1 || f.hasOddLabel(problem, p)) || p.foreign == 0 && f.spellable(problem, Answer{Text: p.text()})):
			return p.stretch, true
		case p.position == alone && len(p.text()) > 1 && l.node.owner() == nil && p.foreign == 0 && f.looksLikeAnswer(p.text()):
			return p.stretch, true
		}
	}
	return stretch{}, false
}

// hasOddLabel reports a phrase that is a regexp but for its first characters, which may be a label that was not understood.
func (f *file) hasOddLabel(problem int, p phrase) bool {
	const labelLength = 3
	text := []rune(p.text()[:min(len(p.text()), maxLabel)])
	foreign, known := f.dictionary(problem).foreign(string(text[min(labelLength, len(text)):]))
	return foreign == 0 && known > 1
}
