package main

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"rexgrade/grader"
	"rexgrade/grader/report"
)

var (
	unsafeInName = regexp.MustCompile(`^\.|[^\pL\pM\pN@._ -]`)
	deviceName   = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d)(\.|$)`)
)

// pageNames returns a name for each student's page that is safe and distinct on every system.
func pageNames(students []grader.Student) []string {
	const longest = 150
	var names []string
	taken := map[string]bool{}
	for _, s := range students {
		stem := strings.ToValidUTF8(s.ID[:min(len(s.ID), longest)], "")
		stem = deviceName.ReplaceAllString(unsafeInName.ReplaceAllString(stem, "_"), "_$0")
		name := stem + ".html"
		for n := 2; taken[strings.ToLower(name)]; n++ {
			name = fmt.Sprintf("%s (%d).html", stem, n)
		}
		names, taken[strings.ToLower(name)] = append(names, name), true
	}
	return names
}

// isFeedbackPage reports whether a file is a page that rexgrade wrote for one student.
func isFeedbackPage(path string) bool {
	const throughStyles = 64 << 10
	start := startOf(path, throughStyles)
	return reportStart.Match(start) && bytes.Contains(start, []byte(`<body><main class="narrow">`))
}

// checkFeedbackFolder refuses a folder in which pages would stand among the submissions.
func checkFeedbackFolder(folder, class string) error {
	entries, _ := os.ReadDir(folder) // it need not be there yet
	hasWork := slices.ContainsFunc(entries, func(entry fs.DirEntry) bool {
		return !strings.HasPrefix(entry.Name(), ".") && !isReport(filepath.Join(folder, entry.Name()))
	})
	if isSameFile(folder, class) || hasWork && isInside(folder, class) {
		return fmt.Errorf("--feedback %s holds submissions; name a folder of its own", folder)
	}
	return nil
}

// writeFeedback writes each student's own page. After a run on the whole class, no other student's page is left.
func (f *gradeFlags) writeFeedback(result *grader.Result) error {
	names := pageNames(result.Students)
	for _, name := range names {
		path := filepath.Join(f.feedback, name)
		if isSameFile(path, f.out) || filepath.Clean(f.out) == path {
			return fmt.Errorf("--out %s is where a student's own page goes", f.out)
		}
		if _, err := os.Lstat(path); err == nil && !isFeedbackPage(path) {
			return fmt.Errorf("--feedback would overwrite %s, which is not a feedback page", path)
		}
	}
	if err := os.MkdirAll(f.feedback, 0o777); err != nil {
		return err
	}
	for i, s := range result.Students {
		if names[i] != s.ID+".html" {
			warn(f.cmd, fmt.Sprintf("the feedback for %s is in %s", s.ID, names[i]))
		}
		err := writeWhole(filepath.Join(f.feedback, names[i]), 0o666, func(w io.Writer) error {
			return report.Write(w, result.ForStudent(s), report.Options{Format: "html", Detailed: true})
		})
		if err != nil {
			return err
		}
	}
	if f.student != "" {
		return nil
	}
	return f.removeStalePages(names)
}

func (f *gradeFlags) removeStalePages(current []string) error {
	entries, err := os.ReadDir(f.feedback)
	if err != nil {
		return err
	}
	// A file system may keep a page's earlier name, in other capitals or with its accents composed otherwise.
	looseName := func(name string) string { return strings.ToLower(norm.NFC.String(name)) }
	written := map[string]string{}
	for _, name := range current {
		written[looseName(name)] = filepath.Join(f.feedback, name)
	}
	for _, entry := range entries {
		path := filepath.Join(f.feedback, entry.Name())
		if !entry.Type().IsRegular() || filepath.Ext(path) != ".html" || isSameFile(path, written[looseName(entry.Name())]) || !isFeedbackPage(path) {
			continue
		}
		if err := os.Remove(path); err != nil {
			return err
		}
		warn(f.cmd, path+" was removed, as its student has no submission any more")
	}
	return nil
}
