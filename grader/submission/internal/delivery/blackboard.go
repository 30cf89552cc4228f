package delivery

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"rexgrade/grader/internal/lazy"
	"rexgrade/grader/submission/internal/document"
	"rexgrade/grader/submission/internal/locate"
	"rexgrade/grader/text"
)

// Blackboard gives each attempt a receipt, and puts the same start before each of its files:
//
//	Assignment_username_attempt_2026-01-05-10-00-00.txt
//	Assignment_username_attempt_2026-01-05-10-00-00_file
//
// The assignment and the user name may both have underscores. A group has its name in place of a user name.
var blackboard = platform{
	name:      "blackboard",
	evidence:  blackboardEvidence,
	claim:     claimBlackboard,
	filesLook: "names such as Homework_student-01_attempt_2026-01-05-10-00-00_answers.txt",
}

var (
	blackboardPattern = lazy.Regexp(`^(.+?_.+?)_([\pL\pM]+)_(\d{4}(?:-\d\d){5})(?:_(.*)|(\.\w+))?$`)
	blackboardAttempt = vocabularyOf(`attempt, Versuch, tentative, intento, tentativa, tentativo, poging, försök, forsøg, forsøk, deneme, 尝试`)
)

// A blackboardName is the parts of a file's name.
type blackboardName struct {
	// start is the assignment and the user name. word is "attempt", in the site's language.
	start, word string
	time        time.Time
	own         string
	isReceipt   bool
}

func parseBlackboard(e entry) (blackboardName, bool) {
	const separators = 5 // in the time
	if strings.Count(e.name, "-") < separators {
		return blackboardName{}, false
	}
	m := blackboardPattern().FindStringSubmatch(e.name)
	if m == nil {
		return blackboardName{}, false
	}
	at, err := time.Parse("2006-01-02-15-04-05", m[3])
	n := blackboardName{start: m[1], word: m[2], time: at, own: m[4], isReceipt: m[5] == ".txt" && !e.isFolder}
	if n.own == "" && !e.isFolder {
		n.own = unnamed + m[5]
	}
	return n, err == nil
}

func (n blackboardName) attempt() string { return n.start + "/" + n.time.String() }

// blackboardEvidence counts the names that say "attempt", and in any other language the files that have a receipt.
func blackboardEvidence(entries []entry) (count int) {
	receipts := map[string]bool{}
	var files []string
	for _, e := range entries {
		n, ok := parseBlackboard(e)
		switch {
		case !ok:
		case blackboardAttempt.has(n.word):
			count++
		case n.isReceipt:
			receipts[n.attempt()] = true
		default:
			files = append(files, n.attempt())
		}
	}
	for _, attempt := range files {
		if receipts[attempt] {
			count++
		}
	}
	return count
}

func claimBlackboard(entries []entry) (c claims) {
	receipts := map[string]blackboardReceipt{} // by attempt
	byStart := map[string]blackboardReceipt{}
	present := map[string]bool{}
	for _, e := range entries {
		present[e.name] = true
		n, ok := parseBlackboard(e)
		if !ok {
			continue
		}
		if n.isReceipt {
			receipts[n.attempt()] = readBlackboardReceipt(e.files[0])
		}
		if byStart[n.start].name == "" {
			byStart[n.start] = receipts[n.attempt()]
		}
	}
	students := blackboardStudents(byStart)
	for _, e := range entries {
		n, ok := parseBlackboard(e)
		if !ok {
			c.strays = append(c.strays, e)
			continue
		}
		receipt := receipts[n.attempt()]
		u := upload{Student: students[n.start], order: n.time.Unix()}
		u.owner, u.Submitted = "user "+u.ID, moment{Time: n.time}.String()
		if n.isReceipt && receipt.name != "" {
			u.files, u.Warnings = receipt.typedFiles(e.path()), receipt.warnings(e.path(), present)
		} else {
			u.files = e.renamed(cmp.Or(receipt.originals[e.name], n.own))
		}
		c.uploads = append(c.uploads, u)
	}
	return c
}

// blackboardStudents says who is meant by each start of a name, given its receipt, which may be empty.
func blackboardStudents(receipts map[string]blackboardReceipt) map[string]Student {
	students := map[string]Student{}
	var starts, titles []string
	for start, r := range receipts {
		starts = append(starts, start)
		who := cmp.Or(r.username, r.name)
		for i := range start {
			if start[i] == '_' && who != "" && keyOf(start[i:]) == keyOf(who) {
				titles = append(titles, start[:i+1])
				students[start] = blackboardStudent(who, r.name, r.username == "")
				break
			}
		}
	}
	// Where a receipt does not say, the assignment's title is what the others leave, or what all the names share.
	slices.Sort(starts)
	slices.SortFunc(titles, func(a, b string) int { return cmp.Or(len(b)-len(a), strings.Compare(a, b)) })
	titles = append(slices.Compact(titles), sharedTitle(starts))
	for _, start := range starts {
		if _, known := students[start]; known {
			continue
		}
		who := start[strings.LastIndex(start, "_")+1:]
		i := slices.IndexFunc(titles, func(title string) bool { return title != "" && strings.HasPrefix(start, title) })
		if i >= 0 {
			who = start[len(titles[i]):]
		}
		who = cmp.Or(who, start)
		s := blackboardStudent(who, "", strings.Contains(who, " ") || groupWords.isIn(who))
		if title := strings.TrimSuffix(start, who); len(titles) == 1 && strings.Count(title, "_") > 1 {
			s.Warnings = []string{fmt.Sprintf("the download has no receipts, so it is a guess that %s is the username in %s", who, start)}
		}
		students[start] = s
	}
	return students
}

func blackboardStudent(who, name string, isGroup bool) Student {
	if isGroup {
		return Student{ID: who, Receipt: Receipt{Name: who, Group: true}}
	}
	return Student{ID: who, Receipt: Receipt{Name: name, Logins: []string{who}}}
}

// sharedTitle returns what sorted names all start with, up to an underscore.
func sharedTitle(starts []string) string {
	if len(starts) == 0 {
		return ""
	}
	first, last := starts[0], starts[len(starts)-1]
	end := 0
	for end < min(len(first), len(last)) && first[end] == last[end] {
		end++
	}
	return first[:strings.LastIndex(first[:end], "_")+1]
}

// A blackboardReceipt is the text that comes with an attempt:
//
//	Name: Student One (student-01)
//	Assignment: …
//
//	Submission Field:
//	what the student typed
//
//	Comments:
//	…
//
//	Files:
//		Original filename: problem 1.txt
//		Filename: Homework_student-01_attempt_2026-01-05-10-00-00_problem201.txt
type blackboardReceipt struct {
	// name is "" if the file is no receipt. A group has no username.
	name, username string
	// typed has as many line ends before it as the receipt has.
	typed, comment string
	// originals has the student's own name for each file, where Blackboard has replaced the unusual characters.
	originals map[string]string
}

var (
	blackboardField       = lazy.Regexp(`^\s*([^:：]{1,40})[:：]\s*(.*?)\s*$`)
	blackboardUser        = lazy.Regexp(`^(.*?)\s*\(([^()\s]+)\)$`)
	blackboardNameLabel   = vocabularyOf(`Name, Group, Group Name, Nom, Nombre, Nome, Naam, Namn, Navn, 姓名, 名称`)
	blackboardPlaceholder = lazy.Regexp(`^[\pL\pM '’,]{15,}[.。]$`)
)

func readBlackboardReceipt(f File) (r blackboardReceipt) {
	data, err := readWhole(f, document.MaxText)
	if err != nil {
		return r // it is then one of the student's files, whose reader reports the fault
	}
	lines := strings.Split(text.Decode(data), "\n")
	first := blackboardField().FindStringSubmatch(lines[0])
	if first == nil {
		return r
	}
	user := blackboardUser().FindStringSubmatch(first[2])
	switch {
	case user != nil && (blackboardNameLabel.has(first[1]) || strings.Contains(f.Name, "_"+user[2]+"_")):
		r.name, r.username = cmp.Or(user[1], user[2]), user[2]
	case blackboardNameLabel.has(first[1]):
		r.name = first[2]
	default:
		return r
	}
	typed, comments, files := blackboardSections(lines)
	section := func(label, end int) string {
		body := strings.Join(lines[min(label+1, end):end], "\n")
		// An empty section has a sentence that says so.
		if trimmed := strings.TrimSpace(body); trimmed == "" || blackboardPlaceholder().MatchString(trimmed) && isPlaceholder(trimmed, lines[label]) {
			return ""
		}
		return body
	}
	if body := section(typed, comments); body != "" {
		r.typed = strings.Repeat("\n", typed+1) + body
	}
	r.comment = strings.TrimSpace(section(comments, files))
	r.originals = map[string]string{}
	for i := files + 2; i < len(lines); i++ {
		original, stored := blackboardField().FindStringSubmatch(lines[i-1]), blackboardField().FindStringSubmatch(lines[i])
		if original != nil && stored != nil && original[2] != "" {
			r.originals[stored[2]] = original[2][strings.LastIndexAny(original[2], `/\`)+1:]
			i++
		}
	}
	return r
}

// isPlaceholder reports whether a plain sentence under a label is Blackboard's own. In other languages than English, any is.
func isPlaceholder(sentence, label string) bool {
	isEnglish := strings.HasPrefix(label, "Submission Field") || strings.HasPrefix(label, "Comments")
	return !isEnglish || strings.HasPrefix(sentence, "There is no student") || strings.HasPrefix(sentence, "There are no student")
}

// blackboardSections returns the lines of the three labels, in order. One that is absent is at the place of the next.
// What a student typed may look like a label, so the last two are looked for from the end.
func blackboardSections(lines []string) (typed, comments, files int) {
	var labels []int
	typed, comments, files = -1, -1, len(lines)
	for i := 1; i < len(lines); i++ {
		m := blackboardField().FindStringSubmatch(lines[i])
		if m == nil || m[2] != "" {
			continue
		}
		if strings.TrimSpace(lines[i-1]) == "" {
			labels = append(labels, i)
		}
		switch {
		case m[1] == "Submission Field" && typed < 0:
			typed = i
		case m[1] == "Comments":
			comments, files = i, len(lines)
		case m[1] == "Files":
			files = i
		}
	}
	const sections = 3
	if typed < 0 && comments < 0 && len(labels) >= sections {
		return labels[0], labels[len(labels)-2], labels[len(labels)-1]
	}
	if comments < 0 {
		comments = files
	}
	if typed < 0 || typed > comments {
		typed = comments
	}
	return typed, comments, files
}

// typedFiles returns what the student typed as a file, if there is any. Blackboard's editor gives HTML.
func (r blackboardReceipt) typedFiles(path string) []File {
	if r.typed == "" {
		return nil
	}
	f := InMemory(unnamed+".txt", []byte(r.typed))
	if strings.HasPrefix(strings.TrimSpace(r.typed), "<") {
		f.Name = unnamed + ".html"
	}
	f.Path = path
	return []File{f}
}

// warnings names what the receipt has that is not graded.
func (r blackboardReceipt) warnings(path string, present map[string]bool) (warnings []string) {
	for stored, original := range r.originals {
		if !present[stored] {
			warnings = append(warnings, fmt.Sprintf("%s: the receipt lists %s, which is not in the download under the name it gives", path, original))
		}
	}
	slices.Sort(warnings)
	if r.comment != "" {
		warnings = append(warnings, fmt.Sprintf("%s: the student's comment was ignored: %s", path, locate.Brief(strings.Join(strings.Fields(r.comment), " "))))
	}
	return warnings
}
