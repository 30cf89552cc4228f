package gradebook

import (
	"html"
	"regexp"
	"slices"

	"rexgrade/spec"
)

var (
	paragraphEnd = regexp.MustCompile(`(?i)</p>|<br ?/?>|[\r\n]`)
	htmlTag      = regexp.MustCompile(`</?[a-zA-Z][^<>]*>`)
	// verdictLine is how generated feedback on a problem starts: "even: wrong (3.5 / 10)".
	verdictLine = regexp.MustCompile(`^(.+?): (?:correct|wrong|invalid|missing|scored)[^()]*\([\d.]+ / [\d.]+\)`)
)

// isGenerated reports whether old feedback has nothing that a person wrote: each
// of its paragraphs is a verdict on a problem, or is in the new feedback too.
func isGenerated(old, fresh string, problems []*spec.Problem) bool {
	known := paragraphs(fresh)
	for _, paragraph := range paragraphs(old) {
		m := verdictLine.FindStringSubmatch(paragraph)
		isVerdict := m != nil && slices.ContainsFunc(problems, func(p *spec.Problem) bool { return p.ID == m[1] })
		if !isVerdict && !slices.Contains(known, paragraph) {
			return false
		}
	}
	return true
}

// paragraphs returns the text of feedback, which a platform may export with or without its tags.
func paragraphs(feedback string) []string {
	var all []string
	for _, part := range paragraphEnd.Split(feedback, -1) {
		plain := singleSpaced(html.UnescapeString(htmlTag.ReplaceAllString(part, "")))
		if plain != "" {
			all = append(all, plain)
		}
	}
	return all
}
