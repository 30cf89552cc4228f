package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"rexgrade/grader"
	"rexgrade/grader/report"
	"rexgrade/grader/submission"
)

type gradeFlags struct {
	grading
	student, feedback, gradebook, column string
}

func gradeCommand() *cobra.Command {
	var f gradeFlags
	cmd := &cobra.Command{
		Use:   "grade ASSIGNMENT SUBMISSIONS",
		Short: "Grade a class: a folder, a .zip, or a sheet of responses",
		Example: `  rexgrade grade hw.yaml submissions.zip
  rexgrade grade hw.yaml submissions.zip --format html --out report.html
  rexgrade grade hw.yaml submissions.zip --gradebook export.csv --out filled.csv`,
		Args: arguments(2, 2),
		RunE: func(_ *cobra.Command, args []string) error { return f.run(args[0], args[1]) },
	}
	f.addFlags(cmd)
	flags := cmd.Flags()
	flags.StringVar(&f.student, "student", "", "show the student with this `ID` in full")
	flags.BoolVar(&f.options.Hints, "hints", false, "find where each wrong answer goes wrong")
	flags.StringVar(&f.feedback, "feedback", "", "write a page for each student into this `FOLDER`")
	flags.StringVar(&f.gradebook, "gradebook", "", "fill in this Canvas export or Moodle worksheet `FILE`, and write it to --out")
	flags.StringVar(&f.column, "column", "", "the `NAME` of the assignment's column in a Canvas export")
	cmd.MarkFlagsMutuallyExclusive("gradebook", "format")
	cmd.MarkFlagsMutuallyExclusive("gradebook", "student")
	return cmd
}

func (f *gradeFlags) run(assignmentPath, classPath string) error {
	switch {
	case f.gradebook != "" && f.out == "":
		return errors.New("--gradebook needs --out FILE for the filled-in copy")
	case f.gradebook == "" && f.column != "":
		return errors.New("--column picks a column of --gradebook, which is not given")
	}
	if err := f.validate(f.student != "", assignmentPath, classPath); err != nil {
		return err
	}
	assignment, g, err := load(assignmentPath)
	if err != nil {
		return err
	}
	class, err := submission.ReadClass(assignment, classPath)
	if err != nil {
		return err
	}
	if len(class.Students) == 0 {
		class.Warnings = append(class.Warnings, classPath+": there is no student's work in it")
	}
	if f.student != "" {
		if class.Students, err = only(class.Students, f.student); err != nil {
			return err
		}
	}
	f.report.Detailed = f.student != ""
	forStudents := slices.Contains([]string{"gradescope", "classroom50", "github"}, f.report.Format) && f.student != ""
	f.options.Hints = f.options.Hints || f.student != "" || f.feedback != "" || f.gradebook != "" || f.report.Format == "html"
	result, err := f.grade(g, class)
	if err != nil {
		return err
	}
	// These formats give the advice themselves.
	if f.gradebook != "" || f.student != "" || !slices.Contains([]string{"table", "markdown", "html"}, f.report.Format) {
		warn(f.cmd, result.Advice...)
	}
	if f.feedback != "" {
		if err := f.writeFeedback(result); err != nil {
			return err
		}
	}
	switch {
	case f.gradebook != "":
		return f.fillGradebook(result)
	case forStudents:
		return f.show(result.ForStudent(result.Students[0]))
	}
	return f.show(result)
}

// only returns the student with an id, or else with that id on their platform.
func only(students []submission.Submission, id string) ([]submission.Submission, error) {
	i := slices.IndexFunc(students, func(s submission.Submission) bool { return s.ID == id })
	if i < 0 {
		i = slices.IndexFunc(students, func(s submission.Submission) bool { return s.PlatformID == id })
	}
	if i >= 0 {
		return students[i : i+1], nil
	}
	const most = 10
	var ids []string
	for _, s := range students[:min(len(students), most)] {
		ids = append(ids, s.ID)
	}
	return nil, fmt.Errorf("no student has the id %q; the first ids are %s", id, strings.Join(ids, ", "))
}

func (f *gradeFlags) fillGradebook(result *grader.Result) error {
	export, err := os.ReadFile(f.gradebook)
	if err != nil {
		return err
	}
	filled, notes, err := report.FillGradebook(export, result, f.column)
	if err != nil {
		return fmt.Errorf("%s: %w", f.gradebook, err)
	}
	// No table is shown, and a score of 0 must not go into the gradebook unremarked.
	for _, s := range result.Students {
		for _, a := range s.Answers {
			if a.Status == grader.Invalid {
				notes = append(notes, fmt.Sprintf("%s, %s is invalid: %s", s.ID, a.Problem, a.Message))
			}
			for _, r := range a.Review {
				notes = append(notes, fmt.Sprintf("%s, %s is %s; see %v: %s", s.ID, a.Problem, a.Status, r.Place, r.Reason))
			}
		}
		for _, warning := range s.Warnings {
			notes = append(notes, s.ID+": "+warning)
		}
	}
	warn(f.cmd, notes...)
	return f.emit(content(filled))
}

var (
	unsafeInName = regexp.MustCompile(`^\.|[^\pL\pM\pN@._ -]`)
	deviceName   = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d)(\.|$)`)
)

// writeFeedback writes each student's own page, under a name that is safe and distinct on every system.
func (f *gradeFlags) writeFeedback(result *grader.Result) error {
	const longest = 150
	if err := os.MkdirAll(f.feedback, 0o777); err != nil {
		return err
	}
	taken := map[string]bool{}
	for _, s := range result.Students {
		stem := strings.ToValidUTF8(s.ID[:min(len(s.ID), longest)], "")
		stem = deviceName.ReplaceAllString(unsafeInName.ReplaceAllString(stem, "_"), "_$0")
		name := stem + ".html"
		for n := 2; taken[strings.ToLower(name)]; n++ {
			name = fmt.Sprintf("%s (%d).html", stem, n)
		}
		if taken[strings.ToLower(name)] = true; name != s.ID+".html" {
			warn(f.cmd, fmt.Sprintf("the feedback for %s is in %s", s.ID, name))
		}
		err := writeWhole(filepath.Join(f.feedback, name), 0o666, func(w io.Writer) error {
			return report.Write(w, result.ForStudent(s), report.Options{Format: "html", Detailed: true})
		})
		if err != nil {
			return err
		}
	}
	return nil
}
