package delivery

import (
	"cmp"
	"html"
	"math"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"rexgrade/grader/internal/lazy"
	"rexgrade/grader/submission/internal/document"
	"rexgrade/grader/submission/internal/locate"
)

// Canvas names the files of a download in these ways (lib/content_zipper.rb and
// quiz_submission_zipper.rb in canvas-lms):
//
//	name_[LATE_]user_attachment_file
//	name_[LATE_]user_text.html, or link.html
//	[LATE_]anon_code_attachment_file, or text.html or link.html
//	nameuser_question_question_attachment_file
//
// A group has its own name, and the user id of one member.
var canvas = platform{
	name:          "canvas",
	evidence:      canvasEvidence,
	needsMajority: true,
	claim:         claimCanvas,
	filesLook:     "names such as onestudent_101_7001_answers.txt",
	layout:        canvasLayout,
	sheetLooks:    `the columns of a quiz's student analysis, such as "9001: question" or ItemID`,
}

// A canvasName is one reading of a file's name.
type canvasName struct {
	name, user, question string
	// attachment is higher for a later upload. It is "" for a text entry or a link.
	attachment string
	own        string
	isLate     bool
	// isAnonymous is true if the name is a code, and the user is not known.
	isAnonymous bool
}

const canvasEnding = `(?:([1-9]\d*)_(.+)|((?:text|link)\.html))$`

var (
	canvasAnonymous = lazy.Regexp(`^(LATE_|late_)?(anon_[0-9A-Za-z]{5})_` + canvasEnding)
	canvasQuiz      = lazy.Regexp(`^([-\w]*?)([1-9]\d*)_question_(\d+)_(\d+)_(.+)$`)
	canvasUpload    = lazy.Regexp(`^(.+?)_(LATE_|late_)?([1-9]\d*)_` + canvasEnding)
	// canvasNumbered is the upload of a group whose name ends in a number.
	canvasNumbered = lazy.Regexp(`^(.+?_\d+)_(LATE_|late_)?([1-9]\d*)_` + canvasEnding)
)

// canvasReadings returns the ways to read a file's name. There are two for
// team_1_101_7001_a.txt, where the user is 1 or 101.
func canvasReadings(file string) (readings []canvasName) {
	if strings.Count(file, "_") < 2 {
		return nil
	}
	if m := canvasAnonymous().FindStringSubmatch(file); m != nil {
		return []canvasName{{name: m[2], isLate: m[1] != "", attachment: m[3], own: m[4] + m[5], isAnonymous: true}}
	}
	// Canvas takes numbers between underscores out of a name, so a quiz's name with one is an assignment's file.
	if m := canvasQuiz().FindStringSubmatch(file); m != nil && !innerNumber().MatchString(m[1]) {
		return []canvasName{{name: strings.Trim(m[1], "_"), user: m[2], question: m[3], attachment: m[4], own: m[5]}}
	}
	for _, pattern := range []*regexp.Regexp{canvasUpload(), canvasNumbered()} {
		m := pattern.FindStringSubmatch(file)
		if m == nil || innerNumber().MatchString(m[1]) || attemptAndTime().MatchString(m[5]) {
			continue
		}
		n := canvasName{name: m[1], isLate: m[2] != "", user: m[3], attachment: m[4], own: m[5] + m[6]}
		if !slices.Contains(readings, n) {
			readings = append(readings, n)
		}
	}
	return readings
}

var (
	innerNumber = lazy.Regexp(`_\d+_`)
	// attemptAndTime is what follows a student's number in Blackboard's names.
	attemptAndTime = lazy.Regexp(`^attempt_\d{4}(?:-\d\d){5}`)
)

// canvasNames returns the reading of each entry's name, or nil. Of two readings,
// it takes the one whose numbers are more like those of the entries that have only one.
func canvasNames(entries []entry) []*canvasName {
	readings := make([][]canvasName, len(entries))
	var users, attachments []float64
	for i, e := range entries {
		readings[i] = canvasReadings(e.name)
		if len(readings[i]) == 1 {
			users, attachments = appendSize(users, readings[i][0].user), appendSize(attachments, readings[i][0].attachment)
		}
	}
	slices.Sort(users)
	slices.Sort(attachments)
	names := make([]*canvasName, len(entries))
	for i, r := range readings {
		if len(r) == 0 {
			continue
		}
		names[i] = &r[0]
		if len(r) == 2 && endsInNumber(r[0], r[1], users, attachments) {
			names[i] = &r[1]
		}
	}
	return names
}

// maxGroupDigits is the length of the longest number that is taken for a group's without other evidence.
const maxGroupDigits = 2

// endsInNumber reports whether the reading with the longer name is the likelier.
// users and attachments are the sizes of the delivery's sure numbers, in order.
func endsInNumber(short, long canvasName, users, attachments []float64) bool {
	if len(users) == 0 {
		isSmall := len(short.user) <= maxGroupDigits && len(short.user) < len(long.user)
		return (isSmall || groupWords.isIn(short.name)) && (long.attachment == "" || len(long.attachment) >= len(long.user))
	}
	distance := func(n canvasName) float64 {
		if long.attachment == "" {
			return distanceFromMedian(users, n.user)
		}
		return distanceFromMedian(users, n.user) + distanceFromMedian(attachments, n.attachment)
	}
	return distance(long) < distance(short)
}

// sizeOf returns a number's order of magnitude.
func sizeOf(number string) float64 {
	value, _ := strconv.ParseFloat(number, 64) // it is all digits
	return math.Log10(value)
}

func appendSize(sizes []float64, number string) []float64 {
	if number == "" {
		return sizes
	}
	return append(sizes, sizeOf(number))
}

func distanceFromMedian(sizes []float64, number string) float64 {
	if len(sizes) == 0 {
		return 0
	}
	return math.Abs(sizeOf(number) - sizes[len(sizes)/2])
}

// homeworkWords start the names that people give their files, as in hw_1_2_x.txt.
var homeworkWords = vocabularyOf(`hw, homework, assignment, assign, lab, ps, pset, problem, prob, question, exercise, ex, sheet,
	quiz, exam, test, task, week, part, answer, answers, solution, solutions, submission, img, scan, blatt, aufgabe, übung, td, tp, tarea`)

// minAttachmentDigits is the length from which a number is more likely Canvas's than a person's.
const minAttachmentDigits = 4

// canvasEvidence counts the names whose numbers behave as Canvas's do: a user has one name, and an attachment is one file.
func canvasEvidence(entries []entry) (count int) {
	names := slices.DeleteFunc(canvasNames(entries), func(n *canvasName) bool { return n == nil })
	byUser, byAttachment := map[string]*canvasName{}, map[string]*canvasName{}
	badUsers, badAttachments := map[string]bool{}, map[string]bool{}
	for _, n := range names {
		if other := byUser[n.user]; other != nil && n.user != "" && keyOf(other.name) != keyOf(n.name) {
			badUsers[n.user] = true
		}
		// The members of a group may each have a copy of one attachment.
		if other := byAttachment[n.attachment]; other != nil && n.attachment != "" && (other.own != n.own || len(n.attachment) < minAttachmentDigits) {
			badAttachments[n.attachment] = true
		}
		byUser[n.user], byAttachment[n.attachment] = n, n
	}
	// In regex_1_2026001_a.txt and regex_1_2026002_a.txt, it is the second number that tells the students apart.
	if len(names) > 1 && len(byUser) == 1 && len(names[0].user) <= maxGroupDigits && !names[0].isMarked() {
		return 0
	}
	for _, n := range names {
		if !badUsers[n.user] && !badAttachments[n.attachment] && !n.looksTyped() {
			count++
		}
	}
	return count
}

var typedDate = lazy.Regexp(`^20\d\d_1[0-2]_[0-3]?\d(?:\D|$)`)

// isMarked reports a name with one of Canvas's own words.
func (n canvasName) isMarked() bool { return n.isAnonymous || n.question != "" || n.isLate }

// namesHomework reports a name that starts with the homework and its number, where Canvas has the student.
func (n canvasName) namesHomework() bool {
	isSmall := len(n.user) <= maxGroupDigits || n.attachment != "" && len(n.attachment) < minAttachmentDigits
	return !n.isMarked() && isSmall && homeworkWords.has(strings.TrimRight(n.name, digits))
}

// looksTyped reports a name that a person is likely to have made up.
func (n canvasName) looksTyped() bool {
	switch {
	case n.namesHomework():
		return true
	case n.isMarked() || n.attachment == "" || len(n.attachment) >= minAttachmentDigits:
		return false
	}
	isCanvasSpelling := n.name == strings.ToLower(n.name) && !strings.ContainsAny(n.name, " .")
	return !isCanvasSpelling || len(n.user) <= maxGroupDigits && len(n.attachment) == 1 ||
		typedDate().MatchString(n.user+"_"+n.attachment+"_"+n.own)
}

// canvasGroup finds a group's name. Canvas has taken the spaces out of it.
var canvasGroup = lazy.Regexp(`^(?:team|group|gruppe|grupo|equipo|[eé]quipe)|(?:team|group)_?\d*$`)

func claimCanvas(entries []entry) (c claims) {
	names := canvasNames(entries)
	type family struct{ owner, question, file string }
	copies := map[family][]int{} // the uploads of one file, which Canvas renames to file-1, file-2 and so on
	var attachments []float64    // by upload
	// Without evidence, Canvas was asked for, and every name that can be one of its own is.
	isRecognised := canvasEvidence(entries) > 0
	for i, e := range entries {
		n := names[i]
		if n == nil || isRecognised && n.namesHomework() {
			c.strays = append(c.strays, e)
			continue
		}
		u := n.upload(e)
		extension := path.Ext(n.own)
		f := family{u.owner, n.question, locate.CopySuffix().ReplaceAllString(strings.TrimSuffix(n.own, extension), "") + extension}
		copies[f] = append(copies[f], len(c.uploads))
		c.uploads, attachments = append(c.uploads, u), append(attachments, sizeOf(n.attachment))
	}
	for _, uploads := range copies {
		slices.SortStableFunc(uploads, func(a, b int) int { return cmp.Compare(attachments[b], attachments[a]) })
		for age, i := range uploads {
			c.uploads[i].order = -int64(age)
			if c.uploads[i].Late {
				c.uploads[i].order += int64(len(entries)) // whatever its name, it came after all that were on time
			}
		}
	}
	return c
}

func (n canvasName) upload(e entry) upload {
	u := upload{Student: Student{ID: cmp.Or(n.name, n.user), PlatformID: n.user, Late: n.isLate}, files: e.renamed(n.own)}
	u.owner = n.user + "/" + n.name
	if !n.isAnonymous {
		u.owner = n.user + "/" + keyOf(n.name)
		u.Name, u.Group = n.name, canvasGroup().MatchString(n.name) || groupWords.isIn(n.name)
	}
	if n.attachment != "" || e.isFolder {
		return u
	}
	for i, f := range u.files {
		if n.own == "link.html" {
			u.files[i].Fault = cmp.Or(f.Fault, canvasLinkFault(f))
		} else {
			u.files[i] = f.edited(document.MaxText, withoutCanvasHeading)
		}
	}
	return u
}

var canvasAddress = lazy.Regexp(`(?i)(?:url=|href=")([^"\s>]{1,300})`)

func canvasLinkFault(f File) string {
	const headSize = 8 << 10
	address := ""
	head, _, _ := f.ReadAll(headSize) // the message is true without the address
	if m := canvasAddress().FindSubmatch(head); m != nil {
		address = " (" + html.UnescapeString(strings.ToValidUTF8(string(m[1]), "")) + ")"
	}
	return "the submission is a link" + address + ", and links are not opened; hand in the answers as text or as a file"
}

// canvasHeading is the top of a text entry's page, where Canvas writes the assignment's and the student's names twice.
var canvasHeading = lazy.Regexp(`(?is)(<title>.*?</title>)(?:\s*(?:</head>|<body[^>]*>|<meta[^>]*>))*\s*(<h1>.*?</h1>)?`)

// withoutCanvasHeading leaves a text entry with only what the student wrote, on the same lines.
func withoutCanvasHeading(page []byte) []byte {
	m := canvasHeading().FindSubmatchIndex(page)
	for group := 2; group < len(m) && m[group] >= 0; group += 2 {
		for i := m[group]; i < m[group+1]; i++ {
			if page[i] != '\r' && page[i] != '\n' {
				page[i] = ' '
			}
		}
	}
	return page
}

var (
	canvasQuestion = lazy.Regexp(`(?s)^\d+: ?(.*)$`)
	canvasPoints   = lazy.Regexp(`^(?:\d+(?:[.,]\d+)?)?$`)
)

// canvasLayout reads a quiz's student analysis. In a classic quiz, a question has the columns "id: wording" and its
// points (student_analysis.rb). In New Quizzes, it has ItemID, ItemType, its wording, EarnedPoints and Status.
func canvasLayout(t table) (layout, bool) {
	l := newLayout()
	for column := range t.header.cells {
		m := canvasQuestion().FindStringSubmatch(t.heading(column))
		switch {
		case m != nil && column+1 < len(t.header.cells) && canvasPoints().MatchString(t.heading(column+1)):
			l.questions = append(l.questions, question{column: column, wording: m[1], wordingColumn: -1})
		case keyOf(t.heading(column-1)) == "itemtype":
			l.questions = append(l.questions, question{column: column, wording: t.heading(column), wordingColumn: -1})
			l.typed = canvasEssay
		}
	}
	const minLeadingColumns = 3 // the section, its id and the time
	if len(l.questions) == 0 || l.questions[0].column < minLeadingColumns {
		return l, false
	}
	l.identities = &identities{}
	// An anonymous survey starts at the columns section and section_id.
	if !strings.Contains(keyOf(t.heading(1)), keyOf(t.heading(0))) && t.most(1, isNumber) {
		l.platformID = 1
		l.identities = &identities{ids: []source{{1}, {0}}, names: []source{{0}}}
		if strings.Contains(keyOf(t.heading(2)), "sis") {
			l.identities.ids, l.identities.logins = []source{{2}, {1}, {0}}, []source{{2}}
		}
	}
	for column := range l.questions[0].column {
		switch {
		case keyOf(t.heading(column)) == "attempt":
			l.attempt = column
		case keyOf(t.heading(column)) == "submitted", l.time < 0 && t.most(column, isWrittenTime):
			l.time = column
		}
	}
	return l, l.platformID >= 0 || strings.HasPrefix(keyOf(t.heading(1)), "section")
}

// canvasEssay returns the text of an answer that New Quizzes gives as HTML.
func canvasEssay(cell string) string {
	if !strings.HasPrefix(cell, "<p") && !strings.HasPrefix(cell, "<div") {
		return cell
	}
	budget := document.MaxText
	essay, err := document.Read("essay.html", []byte(cell), &budget)
	if err != nil || slices.ContainsFunc(essay.Blocks, func(b document.Block) bool { return len(b.Cells) > 0 }) {
		return cell
	}
	lines := make([]string, len(essay.Blocks))
	for i, block := range essay.Blocks {
		for _, span := range block.Spans {
			lines[i] += span.Text
		}
	}
	return strings.TrimSpace(strings.Join(lines, "\n"))
}
