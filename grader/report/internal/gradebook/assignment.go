package gradebook

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// An assignment is a column of grades, in an export that can hold several.
type assignment struct {
	column int
	// number is the platform's id of the column, if it has one.
	heading, title, number string
	maximum                string
}

// A choice is what is known about the column to fill in: the instructor's
// name for it, if one is given, and the title in the assignment file.
type choice struct {
	column, title string
	// note is told of a column that is chosen only because there is no other.
	note func(string)
}

var firstNumber = regexp.MustCompile(`[1-9]\d*`)

// among returns the one assignment that is meant.
func (c choice) among(all []assignment) (assignment, error) {
	if c.column == "" && len(all) == 1 {
		if number := firstNumber.FindString(all[0].title); c.note != nil && firstNumber.MatchString(c.title) && number != "" && number != firstNumber.FindString(c.title) {
			c.note(fmt.Sprintf("the only column, %q, was filled, although the assignment is %q", all[0].heading, c.title))
		}
		return all[0], nil
	}
	name := singleSpaced(cmp.Or(c.column, c.title))
	var chosen []assignment
	var headings []string
	for _, a := range all {
		headings = append(headings, strconv.Quote(a.heading))
		if name != "" && isOneOf(name, a.heading, a.title, a.number) {
			chosen = append(chosen, a)
		}
	}
	if len(chosen) != 1 {
		return assignment{}, fmt.Errorf("%q names %d of the export's assignments, and --column must name one: %s",
			name, len(chosen), cmp.Or(strings.Join(headings, ", "), "it has none that takes points"))
	}
	return chosen[0], nil
}
