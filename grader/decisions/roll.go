package decisions

import (
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"

	"rexgrade/grader"
)

// What a roll gives in place of a student's position.
const nobody, several = -1, -2

// A roll finds students by their ids, or else by anything else that their platform calls them.
type roll struct{ ids, others map[string]int }

func rollOf(students []grader.Student) roll {
	r := roll{map[string]int{}, map[string]int{}}
	add := func(known map[string]int, name string, i int) {
		if j, taken := known[name]; taken && j != i {
			i = several
		}
		known[name] = i
	}
	for i, s := range students {
		add(r.ids, s.ID, i)
		for _, name := range append([]string{s.ID, s.PlatformID, s.Name}, s.Logins...) {
			if name != "" {
				add(r.others, looseName(name), i)
			}
		}
	}
	return r
}

// looseName is one spelling for a name, however it is cased, and whichever system composed its accents.
func looseName(name string) string { return strings.ToLower(norm.NFC.String(strings.TrimSpace(name))) }

func (r roll) find(name string) int {
	if i, ok := r.ids[name]; ok {
		return i
	}
	if i, ok := r.others[looseName(name)]; ok {
		return i
	}
	return nobody
}

// whyNot says why a name that was not found is no student's.
func (r roll) whyNot(name string) string {
	if r.find(name) == several {
		return fmt.Sprintf("several students go by %q; use the id that the report shows", name)
	}
	return fmt.Sprintf("no submission is by %q", name)
}
