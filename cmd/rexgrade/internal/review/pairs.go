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

// findPairs returns the pairs that chance explains least well. A shared mistake weighs the logarithm of the odds
// against a given classmate's making it too. A pair must outweigh the logarithm of the number of pairs in the class.
func findPairs(r *grader.Result, mistakes []*mistake) []*pair {
	own := authors(r.Students)
	class := float64(len(own))
	pairs := map[[2]int]*pair{}
	for _, m := range mistakes {
		members := slices.DeleteFunc(slices.Clone(m.members), func(at position) bool { return !own[at.student] })
		size := float64(len(members))
		if size > max(rareCount, rareShare*class) {
			continue
		}
		for i, a := range members {
			for _, b := range members[i+1:] {
				students := [2]int{a.student, b.student}
				if pairs[students] == nil {
					pairs[students] = &pair{first: a.student, second: b.student, sizes: map[int]int{}}
				}
				weight := math.Log((class - 1) / (size - 1))
				if isSameText(a.in(r), b.in(r)) {
					weight *= sameTextFactor
				}
				pairs[students].weight += weight
				pairs[students].sizes[m.problem] = len(members)
			}
		}
	}
	chance := math.Log(class * (class - 1) / 2)
	found := slices.DeleteFunc(slices.Collect(maps.Values(pairs)), func(p *pair) bool { return len(p.sizes) < minShared || p.weight <= chance })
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
