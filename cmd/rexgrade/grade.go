package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"rexgrade/grader"
	"rexgrade/grader/report"
	"rexgrade/grader/submission"
)

type gradeFlags struct {
	grading
	class                               classFlags
	book                                report.GradebookOptions
	student, feedback, gradebook, since string
}

func gradeCommand() *cobra.Command {
	var f gradeFlags
	cmd := &cobra.Command{
		Use:   "grade ASSIGNMENT SUBMISSIONS",
		Short: "Grade a class: a folder, a .zip, or a sheet of responses",
		Example: `  rexgrade grade hw.yaml submissions.zip
  rexgrade grade hw.yaml submissions.zip --format html --out report.html
  rexgrade grade hw.yaml submissions.zip --gradebook export.csv --out filled.csv
  rexgrade grade hw.yaml submissions.zip --decisions hw.decisions.yaml --since before.json`,
		Args: arguments(2, 2),
		RunE: func(_ *cobra.Command, args []string) error { return f.run(args[0], args[1]) },
	}
	f.addFlags(cmd)
	f.class.addFlags(cmd)
	flags := cmd.Flags()
	flags.StringVar(&f.class.decisions, "decisions", "", "apply the instructor's decisions in this `FILE`")
	flags.StringVar(&f.since, "since", "", "print only the scores that differ from this earlier JSON `FILE`")
	flags.StringVar(&f.student, "student", "", "show the student with this `ID` in full")
	flags.BoolVar(&f.options.Hints, "hints", false, "find where each wrong answer goes wrong")
	flags.StringVar(&f.feedback, "feedback", "", "write a page for each student into this `FOLDER`")
	flags.StringVar(&f.gradebook, "gradebook", "", "fill in this exported gradebook `FILE`, and write it to --out")
	flags.StringVar(&f.book.Column, "column", "", "the `NAME` of the assignment's column in the gradebook")
	flags.BoolVar(&f.book.KeepGrades, "keep-grades", false, "leave every grade that the gradebook already has")
	cmd.MarkFlagsMutuallyExclusive("gradebook", "format")
	cmd.MarkFlagsMutuallyExclusive("gradebook", "student")
	return cmd
}

// validateFor finds what is wrong with the flags before any work is done.
func (f *gradeFlags) validateFor(assignmentPath, classPath string) error {
	switch {
	case f.gradebook != "" && f.out == "":
		return errors.New("--gradebook needs --out FILE for the filled-in copy")
	case f.gradebook == "" && f.book.Column != "":
		return errors.New("--column picks a column of --gradebook, which is not given")
	case f.gradebook == "" && f.book.KeepGrades:
		return errors.New("--keep-grades keeps the grades in --gradebook, which is not given")
	}
	err := f.validate(f.student != "", assignmentPath, classPath, f.gradebook, f.class.decisions, decisionsBeside(assignmentPath), f.since)
	if err == nil && f.feedback != "" {
		err = checkFeedbackFolder(f.feedback, classPath)
	}
	return err
}

func (f *gradeFlags) run(assignmentPath, classPath string) error {
	if err := f.validateFor(assignmentPath, classPath); err != nil {
		return err
	}
	earlier, err := readEarlier(f.since)
	if err != nil {
		return err
	}
	result, err := f.gradeClass(assignmentPath, classPath)
	if err != nil {
		return err
	}
	// These formats give the advice and name the platform themselves.
	if f.gradebook != "" || f.student != "" || earlier != nil || !slices.Contains([]string{"table", "markdown", "html"}, f.report.Format) {
		warn(f.cmd, result.Advice...)
		if result.Platform != "" {
			say(f.cmd.ErrOrStderr(), "%s was read as a download from %s.", classPath, result.Platform)
		}
	}
	if earlier == nil || f.out != "" {
		err = f.write(result)
	} else if f.feedback != "" {
		err = f.writeFeedback(result)
	}
	if earlier == nil || err != nil {
		return err
	}
	return f.showChanges(earlier, result)
}

// gradeClass returns the result of the class or of the one student, with the decisions applied.
func (f *gradeFlags) gradeClass(assignmentPath, classPath string) (*grader.Result, error) {
	assignment, g, err := load(assignmentPath)
	if err == nil {
		err = protect(f.out, assignment.Files...)
	}
	if err != nil {
		return nil, err
	}
	decided, err := f.class.readDecisions(assignment)
	if err != nil {
		return nil, err
	}
	if _, err := os.Stat(decisionsBeside(assignmentPath)); err == nil && decided == nil {
		warn(f.cmd, decisionsBeside(assignmentPath)+" is not applied without --decisions")
	}
	class, err := f.class.readClass(assignment, classPath)
	if err != nil {
		return nil, err
	}
	chosen, err := f.keepOnlyStudent(class.Students)
	if err != nil {
		return nil, err
	}
	f.options.Hints = f.options.Hints || f.student != "" || f.feedback != "" || f.gradebook != "" || f.report.Format == "html"
	result, err := f.grade(g, class)
	if err == nil && decided != nil {
		known, options := len(result.Warnings), f.options
		options.Seed = uint64(f.seed)
		result, err = decided.Apply(f.cmd.Context(), g, result, options)
		if err == nil {
			warn(f.cmd, result.Warnings[known:]...)
		}
	}
	if err == nil && f.student != "" {
		result.Students = result.Students[chosen : chosen+1]
	}
	return result, err
}

// keepOnlyStudent drops the answers of all but the student of --student, and returns that one's
// position. The others stay in the class, so that the decisions on them are still known to be theirs.
func (f *gradeFlags) keepOnlyStudent(students []submission.Submission) (int, error) {
	if f.student == "" {
		return 0, nil
	}
	chosen := slices.IndexFunc(students, func(s submission.Submission) bool { return s.ID == f.student })
	if chosen < 0 {
		chosen = slices.IndexFunc(students, func(s submission.Submission) bool { return s.PlatformID == f.student })
	}
	if chosen < 0 {
		const most = 10
		var ids []string
		for _, s := range students[:min(len(students), most)] {
			ids = append(ids, s.ID)
		}
		return 0, fmt.Errorf("no student has the id %q; the first ids are %s", f.student, strings.Join(ids, ", "))
	}
	for i := range students {
		if i != chosen {
			students[i].Answers = nil
		}
	}
	return chosen, nil
}

// write writes the feedback pages, and then the report or the gradebook.
func (f *gradeFlags) write(result *grader.Result) error {
	var filled []byte
	var err error
	if f.gradebook != "" {
		filled, err = f.fillGradebook(result)
	}
	if err == nil && f.feedback != "" {
		err = f.writeFeedback(result)
	}
	f.report.Detailed = f.student != ""
	switch {
	case err != nil:
		return err
	case f.gradebook != "":
		return f.emit(content(filled))
	case f.student != "" && slices.Contains([]string{"gradescope", "classroom50", "github"}, f.report.Format):
		return f.show(result.ForStudent(result.Students[0]))
	}
	return f.show(result)
}

func (f *gradeFlags) fillGradebook(result *grader.Result) ([]byte, error) {
	export, err := os.ReadFile(f.gradebook)
	if err != nil {
		return nil, err
	}
	filled, notes, err := f.book.Fill(export, result)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", f.gradebook, err)
	}
	// No table is shown, and a score of 0 must not go into the gradebook unremarked.
	for _, s := range result.Students {
		for _, a := range s.Answers {
			if a.Status == grader.Invalid && a.Decision == nil {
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
	return filled, nil
}
