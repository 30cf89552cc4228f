package review

import (
	"cmp"
	"math"
	"net/http"
	"slices"
	"sort"
	"strings"

	"rexgrade/grader"
)

const (
	// A wrong answer is rare if at most rareCount students have given it, or at most rareShare of the class.
	rareCount, rareShare = 3, 0.05
	// minShared is how many rare wrong answers a pair has in common at least. Two happen by chance in a class of 200.
	minShared = 3
	// languageFactor is how many times as common a match counts if it is of the language alone, and not the text.
	languageFactor = 2
	// chanceOdds is how unlikely a pair must be to arise by chance anywhere in the class: about one in so many.
	chanceOdds = 10
	// maxPairs is as many as a person will look at.
	maxPairs = 20
)

// A match is a rare wrong answer that two students share.
type match struct {
	students [2]int
	problem  int
	sameText bool
	// size is how many students have that text or, if the two texts differ, that language.
	size int
}

func (m match) commonness() int {
	if m.sameText {
		return m.size
	}
	return languageFactor * m.size
}

// A pair is two students and their matches. It is shown, and never stored.
type pair struct {
	students [2]int
	matches  []match
	// surprise is the logarithm of the odds against two students' having such matches by chance.
	surprise float64
}

// authors returns the students whose work is their own. The first member of a group stands for it.
func authors(students []grader.Student) map[int]bool {
	own, seen := map[int]bool{}, map[string]bool{}
	for i, s := range students {
		if s.Group {
			group := cmp.Or(s.PlatformID, s.Name, s.Digest)
			isKnown := seen[group]
			seen[group] = true
			if isKnown {
				continue
			}
		}
		own[i] = true
	}
	return own
}

// rareMatches returns the matches among the authors who have made one mistake.
func rareMatches(r *grader.Result, m *mistake, isAuthor map[int]bool) (matches []match) {
	members := slices.DeleteFunc(slices.Clone(m.members), func(at position) bool { return !isAuthor[at.student] })
	texts, sizes := make([]string, len(members)), map[string]int{}
	for i, at := range members {
		texts[i] = strings.Join(strings.Fields(at.in(r).Regexp), "")
		sizes[texts[i]]++
	}
	rare := max(rareCount, int(rareShare*float64(len(isAuthor))))
	for j := range members {
		for i := range j {
			found := match{students: [2]int{members[i].student, members[j].student}, problem: m.problem, size: len(members)}
			if texts[i] == texts[j] {
				found.sameText, found.size = true, sizes[texts[i]]
			}
			if found.size <= rare {
				matches = append(matches, found)
			}
		}
	}
	return matches
}

// findPairs returns the pairs that chance explains least well. The chance of a match is the share of the class's
// pairs that have as rare a one in that problem. A large class and many problems give chance more tries.
func findPairs(r *grader.Result, mistakes []*mistake) []pair {
	isAuthor := authors(r.Students)
	allPairs := float64(len(isAuthor)*(len(isAuthor)-1)) / 2
	byProblem := make([][]match, len(r.Problems))
	for _, m := range mistakes {
		byProblem[m.problem] = append(byProblem[m.problem], rareMatches(r, m, isAuthor)...)
	}
	pairs := map[[2]int]pair{}
	for _, matches := range byProblem {
		slices.SortFunc(matches, func(a, b match) int { return cmp.Compare(a.commonness(), b.commonness()) })
		for _, m := range matches {
			asRare := sort.Search(len(matches), func(i int) bool { return matches[i].commonness() > m.commonness() })
			p := pairs[m.students]
			pairs[m.students] = pair{m.students, append(p.matches, m), p.surprise + math.Log(allPairs/float64(asRare))}
		}
	}
	var found []pair
	for _, p := range pairs {
		p.surprise -= logChoices(len(r.Problems), len(p.matches))
		if len(p.matches) >= minShared && p.surprise > math.Log(chanceOdds*allPairs) {
			found = append(found, p)
		}
	}
	slices.SortFunc(found, func(a, b pair) int {
		return cmp.Or(cmp.Compare(b.surprise, a.surprise), slices.Compare(a.students[:], b.students[:]))
	})
	return found[:min(len(found), maxPairs)]
}

// logChoices returns the logarithm of the number of ways to choose k of n things.
func logChoices(n, k int) (sum float64) {
	for i := range k {
		sum += math.Log(float64(n-i) / float64(i+1))
	}
	return sum
}

// A pairView is the shared mistakes of two students, side by side.
type pairView struct {
	First, Second string
	Shared        []sharedView
}

type sharedView struct {
	First, Second *grader.Answer
	SameText      bool
	Others        int
}

func (s *site) servePairs(w http.ResponseWriter, r *http.Request) error {
	now, err := s.store.read(r.Context())
	if err != nil {
		return err
	}
	var views []pairView
	for _, p := range findPairs(now.result, now.queue.mistakes) {
		first, second := &now.result.Students[p.students[0]], &now.result.Students[p.students[1]]
		view := pairView{First: first.ID, Second: second.ID}
		for _, m := range p.matches {
			a, b := &first.Answers[m.problem], &second.Answers[m.problem]
			view.Shared = append(view.Shared, sharedView{First: a, Second: b, SameText: m.sameText, Others: m.size - 2})
		}
		views = append(views, view)
	}
	return replyFragment(w, "pairs", views)
}
