package submission

import (
	"cmp"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"rexgrade/grader/submission/internal/document"
	"rexgrade/grader/submission/internal/locate"
)

// A student is the files of one submission, not yet read.
type student struct {
	Submission
	files    []file
	isFolder bool
	// attachments has Canvas's number for each file. Later uploads have higher ones.
	attachments []int
}

var (
	moodleName = regexp.MustCompile(`^(.+)_(\d+)_assignsubmission_(file|onlinetext)_?(.*)$`)
	canvasName = regexp.MustCompile(`^(.+?)_(?:(LATE|late)_)?(\d+)_(?:(\d+)_(.+)|((?:text|link)\.html))$`)
)

// group sorts the entries of a class by student.
func group(files []file) (students []student, warnings []string) {
	index, stems := map[string]int{}, map[string]int{}
	for _, f := range files {
		if top, _, _ := strings.Cut(f.name, "/"); top == f.name {
			stems[strings.TrimSuffix(top, path.Ext(top))]++
		} else {
			stems[top]++
		}
	}
	for _, f := range files {
		top, below, nested := strings.Cut(f.name, "/")
		if !nested && !f.isFolder && isReadme(top) {
			warnings = append(warnings, f.path+": passed over, as it is not a student's")
			continue
		}
		s, own, attachment := identify(top, nested || f.isFolder, stems)
		if f.name = path.Join(own, below); f.name == "" && f.isFolder {
			f.name = "."
		}
		key := s.ID + "/" + s.PlatformID
		i, ok := index[key]
		if !ok {
			i, index[key], students = len(students), len(students), append(students, s)
		}
		merged := &students[i]
		merged.Late, merged.isFolder = merged.Late || s.Late, merged.isFolder && s.isFolder
		if f.name != "." {
			merged.files, merged.attachments = append(merged.files, f), append(merged.attachments, attachment)
		}
	}
	namesakes := map[string]int{}
	for _, s := range students {
		namesakes[s.ID]++
	}
	for i := range students {
		s := &students[i]
		if s.dropSuperseded(); namesakes[s.ID] > 1 && s.PlatformID != "" {
			s.ID += "_" + s.PlatformID
		}
	}
	slices.SortFunc(students, func(a, b student) int { return cmp.Compare(a.ID, b.ID) })
	return students, warnings
}

// identify tells whose an entry at the top of a class is, and the student's own
// name for it. stems counts the entries by their names without an extension.
func identify(name string, isFolder bool, stems map[string]int) (s student, own string, attachment int) {
	if m := moodleName.FindStringSubmatch(name); m != nil {
		if own = m[4]; m[3] == "onlinetext" && !isFolder {
			own = "onlinetext.html"
		}
		return student{Submission: Submission{ID: m[1], PlatformID: m[2]}}, own, 0
	}
	if m := canvasName.FindStringSubmatch(name); m != nil {
		attachment, _ = strconv.Atoi(m[4]) // a text entry has none
		return student{Submission: Submission{ID: m[1], PlatformID: m[3], Late: m[2] != ""}}, m[5] + m[6], attachment
	}
	if isFolder {
		return student{Submission: Submission{ID: name}, isFolder: true}, "", 0
	}
	// Files with one stem are one student's only if they end in known extensions: s.one and s.two are not.
	extension := path.Ext(name)
	if !isKnownExtension(strings.ToLower(extension)) && (stems[strings.TrimSuffix(name, extension)] > 1 || stems[name] > 0) {
		extension = ""
	}
	return student{Submission: Submission{ID: strings.TrimSuffix(name, extension)}}, unnamed + extension, 0
}

// unnamed stands for the name of a file that is named after its student, and so never after a problem.
const unnamed = ":"

func isKnownExtension(extension string) bool {
	return document.Knows(extension) || document.IsForeign(extension) || slices.Contains([]string{".zip", ".csv", ".rkt", ".scm", ".xml"}, extension)
}

// dropSuperseded leaves out a Canvas attachment that was uploaded again later, as name-1.
func (s *student) dropSuperseded() {
	original := func(f file) string {
		extension := path.Ext(f.name)
		return locate.CopySuffix.ReplaceAllString(strings.TrimSuffix(f.name, extension), "") + extension
	}
	latest := map[string]int{}
	for i, f := range s.files {
		if s.attachments[i] > 0 && original(f) != f.name {
			if j, ok := latest[original(f)]; !ok || s.attachments[j] < s.attachments[i] {
				latest[original(f)] = i
			}
		}
	}
	var kept []file
	for i, f := range s.files {
		// Only the name without a number is surely the same file: part-1 and part-2 may be two.
		if j, ok := latest[f.name]; ok && s.attachments[i] < s.attachments[j] {
			s.Warnings = append(s.Warnings, fmt.Sprintf("%s: passed over for the later upload %s", f.path, s.files[j].path))
		} else {
			kept = append(kept, f)
		}
	}
	s.files = kept
}
