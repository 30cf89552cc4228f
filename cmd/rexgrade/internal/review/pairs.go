package review

import (
	"cmp"
	"maps"
	"math"
	"net/http"
	"slices"
	"strings"

	"rexgrade/grader"
)

const (
	// A mistake is rare if at most rareCount students have made it, or at most rareShare of the class.
	rareCount, rareShare = 3, 0.02
	// minShared is how many rare mistakes a pair has in common at least.
	minShared = 2
	// sameTextFactor is how much more the same text weighs than the same language.
	sameTextFactor = 1.5
	// maxPairs is as many as a person will look at.
	maxPairs = 20
)

// A pair is two students with the same rare mistakes. It is shown, and never stored.
type pair struct {
	first, second int
	// sizes has, for the problem of each of those mistakes, how many students have made it.
	sizes  map[int]int
	weight float64
}

func isSameText(a, b *grader.Answer) bool {
	return strings.Join(strings.Fields(a.Regexp), "") == strings.Join(strings.Fields(b.Regexp), "")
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

// A tally adds up the rare mistakes that each two students share.
type tally struct {
	// class is the number of authors.
	class float64
	pairs map[[2]int]*pair
}

// add counts a mistake that just these answers have. It weighs
// the logarithm of the odds against a given classmate's making it too.
func (t tally) add(answers []position, factor func(a, b position) float64) {
	size := float64(len(answers))
	for i, a := range answers {
		for _, b := range answers[i+1:] {
			students := [2]int{a.student, b.student}
			if t.pairs[students] == nil {
				t.pairs[students] = &pair{first: a.student, second: b.student, sizes: map[int]int{}}
			}
			t.pairs[students].weight += factor(a, b) * math.Log((t.class-1)/(size-1))
			t.pairs[students].sizes[a.problem] = len(answers)
		}
	}
}

func (t tally) isRare(answers []position) bool {
	return float64(len(answers)) <= max(rareCount, rareShare*t.class)
}

// findPairs returns the pairs that chance explains least well. A pair
// must outweigh the logarithm of the number of pairs in the class.
func findPairs(r *grader.Result, mistakes []*mistake) []*pair {
	own := authors(r.Students)
	t := tally{class: float64(len(own)), pairs: map[[2]int]*pair{}}
	textFactor := func(a, b position) float64 {
		if isSameText(a.in(r), b.in(r)) {
			return sameTextFactor
		}
		return 1
	}
	for _, m := range mistakes {
		byAuthors := mistake{members: slices.DeleteFunc(slices.Clone(m.members), func(at position) bool { return !own[at.student] })}
		if t.isRare(byAuthors.members) {
			t.add(byAuthors.members, textFactor)
			continue
		}
		// A common mistake can still have a rare spelling.
		for _, same := range byAuthors.spellings(r) {
			if t.isRare(same) {
				t.add(same, func(_, _ position) float64 { return 1 })
			}
		}
	}
	chance := math.Log(t.class * (t.class - 1) / 2)
	found := slices.DeleteFunc(slices.Collect(maps.Values(t.pairs)), func(p *pair) bool { return len(p.sizes) < minShared || p.weight <= chance })
	slices.SortFunc(found, func(a, b *pair) int {
		return cmp.Or(cmp.Compare(b.weight, a.weight), cmp.Compare(a.first, b.first), cmp.Compare(a.second, b.second))
	})
	return found[:min(len(found), maxPairs)]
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
		first, second := &now.result.Students[p.first], &now.result.Students[p.second]
		view := pairView{First: first.ID, Second: second.ID}
		for _, problem := range slices.Sorted(maps.Keys(p.sizes)) {
			a, b := &first.Answers[problem], &second.Answers[problem]
			view.Shared = append(view.Shared, sharedView{First: a, Second: b, SameText: isSameText(a, b), Others: p.sizes[problem] - 2})
		}
		views = append(views, view)
	}
	return replyFragment(w, "pairs", views)
}
