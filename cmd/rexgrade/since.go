package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"rexgrade/grader"
	"rexgrade/grader/report"
	"rexgrade/grader/text"
)

// readEarlier reads the result that --since names, or returns nil if it names none.
func readEarlier(path string) (*grader.Result, error) {
	if path == "" {
		return nil, nil
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var earlier grader.Result
	source := text.Decode(data) // PowerShell's > writes UTF-16
	err = json.Unmarshal([]byte(source), &earlier)
	var syntax *json.SyntaxError
	switch {
	case errors.As(err, &syntax):
		line := 1 + strings.Count(source[:max(syntax.Offset-1, 0)], "\n")
		return nil, fmt.Errorf("%s:%d: this is not the output of grade --format json: %w", path, line, err)
	case err != nil || earlier.Version == 0 || earlier.Students == nil:
		return nil, fmt.Errorf("%s: this is not the output of grade --format json", path)
	}
	return &earlier, nil
}

// showChanges prints the scores that have changed. Where --out has the whole report, --format is that file's.
func (f *gradeFlags) showChanges(earlier, result *grader.Result) error {
	if earlier.Assignment != result.Assignment {
		warn(f.cmd, fmt.Sprintf("%s is of the assignment %q, and not of %q", f.since, earlier.Assignment, result.Assignment))
	}
	if f.student != "" {
		earlier.Students = slices.DeleteFunc(earlier.Students, func(s grader.Student) bool { return s.ID != result.Students[0].ID })
	}
	options := forScreen(f.cmd.OutOrStdout(), f.report)
	if f.out != "" {
		options.Format = "table"
	}
	return buffered(f.cmd.OutOrStdout(), func(w io.Writer) error { return report.WriteChanges(w, earlier, result, options) })
}
