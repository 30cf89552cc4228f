package review

import (
	"net/http"
	"path"
	"slices"
	"strconv"
	"strings"

	"rexgrade/grader"
	"rexgrade/grader/submission"
)

const (
	// maxLines and maxColumns bound how much of a file is shown, so that the page stays quick.
	maxLines, maxColumns = 2000, 2000
)

// A fileView is one of a student's files, with the places of an answer marked.
type fileView struct {
	// Tabs are all of the student's files. A row of a sheet has none.
	Tabs []tabView
	Name string
	// PDF or Photo is the address of the file itself, if it is one.
	PDF, Photo string
	Lines      []lineView
	// Note says why the file, or some of it, is not shown.
	Note string
}

type tabView struct {
	Name    string
	Current bool
}

type lineView struct {
	Label, Text string
	Marked      bool
}

// placesOf returns where to look for an answer, the most telling place first.
func placesOf(a *grader.Answer) []submission.Place {
	var places []submission.Place
	for _, reason := range a.Review {
		places = append(places, reason.Place)
	}
	places = append(places, a.Place)
	return slices.DeleteFunc(places, func(p submission.Place) bool { return p.File == "" })
}

// filesOf returns a student's files, and after them those inside archives that an answer points at.
func (s *site) filesOf(student int) []string {
	handedIn := s.Class.Students[student].Files
	files := slices.Clone(handedIn)
	for i := range s.Automatic.Students[student].Answers {
		for _, place := range placesOf(position{student, i}.in(s.Automatic)) {
			isInArchive := slices.ContainsFunc(handedIn, func(file string) bool { return strings.HasPrefix(place.File, file+"/") })
			if isInArchive && !slices.Contains(files, place.File) {
				files = append(files, place.File)
			}
		}
	}
	return files
}

// fileOf returns which of a student's files an answer points at.
func (s *site) fileOf(at position, files []string) int {
	places := placesOf(at.in(s.Automatic))
	if len(places) == 0 {
		return 0
	}
	return max(0, slices.Index(files, places[0].File))
}

// serveFile shows the file that an answer points at. The query may number another that was chosen for an answer.
// That choice holds for all the answers that point at the same file, so a second photo stays open.
func (s *site) serveFile(w http.ResponseWriter, r *http.Request) error {
	at, found := s.answers[r.PathValue("key")]
	if !found {
		return errGone
	}
	files, places := s.filesOf(at.student), placesOf(at.in(s.Automatic))
	if len(files) == 0 {
		return replyFragment(w, "file", s.viewCells(at))
	}
	chosen := s.fileOf(at, files)
	before, hasBefore := s.answers[r.URL.Query().Get("for")]
	wanted, err := strconv.Atoi(r.URL.Query().Get("number"))
	isAlike := hasBefore && before.student == at.student && s.fileOf(before, files) == chosen
	if isAlike && err == nil && wanted >= 0 && wanted < len(files) {
		chosen = wanted
	}
	places = slices.DeleteFunc(places, func(p submission.Place) bool { return p.File != files[chosen] })
	view := s.viewFile(files[chosen], s.originalPath(at.student, chosen), places)
	for i, file := range files {
		view.Tabs = append(view.Tabs, tabView{Name: path.Base(file), Current: i == chosen})
	}
	return replyFragment(w, "file", view)
}

// viewCells shows what was read from a student's row of a sheet.
func (s *site) viewCells(at position) fileView {
	view := fileView{Name: "The student's answers"}
	for i, given := range s.Class.Students[at.student].Answers {
		texts := []string{given.Text}
		for _, reason := range given.Review {
			if !strings.Contains(given.Text, reason.Excerpt) {
				texts = append(texts, reason.Excerpt)
			}
		}
		cell := strings.TrimSpace(strings.Join(texts, "\n"))
		view.Lines = append(view.Lines, lineView{Label: s.Assignment.Problems[i].ID, Text: shortened(cell), Marked: i == at.problem})
	}
	return view
}

func (s *site) viewFile(name, address string, places []submission.Place) fileView {
	view := fileView{Name: name}
	data, err := s.ReadFile(name)
	if err != nil {
		view.Note = "This file cannot be shown: " + err.Error() + "."
		return view
	}
	switch inlineType(data) {
	case "":
	case pdfType:
		page := 1
		if len(places) > 0 {
			page = max(1, places[0].Page)
		}
		view.PDF = address + "#page=" + strconv.Itoa(page) + "&view=FitH&navpanes=0"
	default:
		view.Photo = address
		return view
	}
	lines, err := submission.Preview(name, data)
	if err != nil {
		view.Note = "There is no text to show: " + err.Error() + "."
	}
	view.Lines = markedLines(lines, places)
	if len(view.Lines) > maxLines {
		marked := slices.IndexFunc(view.Lines, func(l lineView) bool { return l.Marked })
		from := min(max(0, marked-maxLines/2), len(lines)-maxLines)
		view.Lines = view.Lines[from : from+maxLines]
		view.Note = "Only " + strconv.Itoa(maxLines) + " of the file's " + plural(len(lines), "line") + " are shown."
	}
	return view
}

// markedLines marks the line of each place. Where a document's paragraph has several lines, that is the paragraph.
func markedLines(lines []submission.Line, places []submission.Place) []lineView {
	views := make([]lineView, len(lines))
	for i, line := range lines {
		views[i] = lineView{Label: strconv.Itoa(line.Number), Text: shortened(line.Text)}
		if line.Page > 0 {
			views[i].Label = strconv.Itoa(line.Page) + ":" + views[i].Label
		}
	}
	for _, place := range places {
		start := 0
		for _, line := range lines {
			if line.Page == place.Page && line.Number <= place.Line {
				start = max(start, line.Number)
			}
		}
		for i, line := range lines {
			if start > 0 && line.Page == place.Page && line.Number == start {
				views[i].Marked = true
			}
		}
	}
	return views
}

func shortened(line string) string {
	if len(line) <= maxColumns {
		return line
	}
	return strings.ToValidUTF8(line[:maxColumns], "") + "…"
}
