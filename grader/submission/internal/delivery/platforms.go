package delivery

import (
	"fmt"
	"slices"
)

// A platform is a site that collects students' work. It delivers files, sheets or both.
type platform struct {
	name string

	// evidence counts the entries that surely came from the platform.
	evidence func([]entry) int
	// needsMajority is true if people give files such names too, so that a few of them prove nothing.
	needsMajority bool
	// claim says whose the entries are.
	claim func([]entry) claims
	// filesLook describes the platform's files, for someone whose files do not fit.
	filesLook string

	// layout says what the columns of a sheet hold, if it is one of the platform's.
	layout func(table) (layout, bool)
	// sheetLooks describes the platform's sheets, for someone whose sheet does not fit.
	sheetLooks string
}

// platforms returns all that are known. Of two with equal evidence, the first is taken. As
// a variable, the list would keep every platform in the grader for browsers, which needs none.
func platforms() []platform {
	return []platform{
		gradescope,
		moodle,
		blackboard,
		brightspace,
		canvas,
		microsoftForms,
		googleForms,
	}
}

// plain is the option that turns recognition off.
const plain = "plain"

// Platforms returns the values of Options.Platform: the platforms' names in order, and then "plain".
func Platforms() []string {
	var names []string
	for _, p := range platforms() {
		names = append(names, p.name)
	}
	slices.Sort(names)
	return append(names, plain)
}

// recognise returns the platform that the entries came from, or nil. A platform
// that is asked for needs no evidence. The warnings are about evidence that fell short.
func recognise(entries []entry, asked string) (best *platform, warnings []string) {
	most := 0
	for i, p := range platforms() {
		if p.claim == nil || asked != "" && asked != p.name {
			continue
		}
		if asked == p.name {
			return &platforms()[i], nil
		}
		count := p.evidence(entries)
		switch {
		case count > 0 && p.needsMajority && 2*count < len(entries):
			warnings = append(warnings, fmt.Sprintf(
				"only %d of the %d entries are named as %s names them, so they were read as plain files; --platform %[3]s overrules that",
				count, len(entries), p.name))
		case count > most:
			best, most = &platforms()[i], count
		}
	}
	return best, warnings
}

// misfit says why a delivery is not one of the platform that was asked for.
func misfit(asked string, isSheet bool) error {
	p := platforms()[slices.IndexFunc(platforms(), func(p platform) bool { return p.name == asked })]
	why := "its downloads have " + p.filesLook
	switch {
	case isSheet && p.layout == nil:
		why = "it delivers files, and this is a sheet"
	case isSheet:
		why = "its sheets have " + p.sheetLooks
	case p.claim == nil:
		why = "it delivers a sheet, and this is a folder or an archive"
	}
	return fmt.Errorf("--platform %s does not fit: %s", asked, why)
}
