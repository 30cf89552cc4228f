package review

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"slices"
	"strings"

	"rexgrade/grader"
)

// A position is that of an answer in a result.
type position struct{ student, problem int }

func (at position) in(r *grader.Result) *grader.Answer {
	return &r.Students[at.student].Answers[at.problem]
}

// A mistake is the wrong answers to one problem that have one language.
type mistake struct {
	key     string
	problem int
	members []position
}

// A queue is what there is to decide, whether or not it has been.
type queue struct {
	// answers are those to read in the student's own file. One student's are together.
	answers []position
	// mistakes are in the order of their sizes, largest first.
	mistakes []*mistake
	byKey    map[string]*mistake
}

// keyOf returns a short name for some texts that is safe in a URL, and the same after a restart.
func keyOf(texts ...string) string {
	sum := sha256.Sum256([]byte(strings.Join(texts, "\x00")))
	return hex.EncodeToString(sum[:8])
}

func answerKey(r *grader.Result, at position) string {
	return keyOf("answer", r.Students[at.student].ID, r.Problems[at.problem].ID)
}

// mistakeKey is the same for the answers that one entry under mistakes decides on.
func mistakeKey(a *grader.Answer) string {
	if a.Language == "" {
		return keyOf("text", a.Problem, a.Regexp)
	}
	return keyOf("language", a.Problem, a.Language)
}

func needsReading(a *grader.Answer) bool { return a.Status == grader.Invalid || len(a.Review) > 0 }

func hasOwnEntry(a *grader.Answer) bool { return a.Decision != nil && a.Decision.Own }

func newQueue(automatic, decided *grader.Result) *queue {
	q := &queue{byKey: map[string]*mistake{}}
	for i, student := range decided.Students {
		for j := range student.Answers {
			at := position{i, j}
			answer := at.in(decided)
			if needsReading(at.in(automatic)) || needsReading(answer) || hasOwnEntry(answer) {
				q.answers = append(q.answers, at)
			}
			if answer.Status == grader.Wrong {
				q.addWrong(mistakeKey(answer), at)
			}
		}
	}
	slices.SortStableFunc(q.mistakes, func(a, b *mistake) int {
		return cmp.Or(cmp.Compare(len(b.members), len(a.members)), cmp.Compare(a.problem, b.problem))
	})
	return q
}

func (q *queue) addWrong(key string, at position) {
	m := q.byKey[key]
	if m == nil {
		m = &mistake{key: key, problem: at.problem}
		q.byKey[key], q.mistakes = m, append(q.mistakes, m)
	}
	m.members = append(m.members, at)
}

// isDecided reports whether the mistake has an entry, or each of its answers a score of its own.
func (m *mistake) isDecided(r *grader.Result) bool {
	for _, at := range m.members {
		answer := at.in(r)
		if answer.Decision == nil {
			return false
		}
		if answer.Decision.Like == "" && !answer.Decision.OwnScore {
			return false
		}
	}
	return true
}
