package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"reflect"
	"slices"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"rexgrade/grader"
	"rexgrade/grader/submission"
	"rexgrade/spec"
)

type checkFlags struct {
	grading
	minScore float64
	watch    bool
}

func checkCommand() *cobra.Command {
	var f checkFlags
	cmd := &cobra.Command{
		Use:   "check ASSIGNMENT [SUBMISSION]",
		Short: "Check one student's file or folder (default: this folder)",
		Example: `  rexgrade check hw.yaml answers.txt
  rexgrade check hw.yaml --watch
  rexgrade check hw.yaml --format github --min-score 80`,
		Args: arguments(1, 2),
		RunE: func(_ *cobra.Command, args []string) error { return f.run(args[0], append(args, ".")[1]) },
	}
	f.addFlags(cmd)
	cmd.Flags().Float64Var(&f.minScore, "min-score", 100, "exit 0 from this `PERCENT` of the points on")
	cmd.Flags().BoolVar(&f.watch, "watch", false, "check again on every save, until interrupted")
	return cmd
}

func checkPercent(percent float64) error {
	if !(percent >= 0 && percent <= 100) {
		return fmt.Errorf("--min-score is %v, and must be from 0 to 100", percent)
	}
	return nil
}

func (f *checkFlags) run(assignmentPath, path string) error {
	f.report.Detailed, f.options.Hints = true, true
	if err := errors.Join(checkPercent(f.minScore), f.validate(true, assignmentPath, path, decisionsBeside(assignmentPath))); err != nil {
		return err
	}
	assignment, g, err := load(assignmentPath)
	if err == nil {
		err = protect(f.out, assignment.Files...)
	}
	if err != nil {
		return err
	}
	work, err := submission.Read(assignment, path)
	switch {
	case err != nil:
		return err
	case f.watch:
		return f.keepChecking(assignmentPath, path, assignment, g)
	}
	return f.check(g, work)
}

func (f *checkFlags) check(g *grader.Grader, work submission.Submission) error {
	result, err := f.grade(g, submission.Class{Students: []submission.Submission{work}})
	if err != nil {
		return err
	}
	s := result.Students[0]
	if err := f.show(result.ForStudent(s)); err != nil {
		return err
	}
	const slack = 1e-9
	allCorrect := !slices.ContainsFunc(s.Answers, func(a grader.Answer) bool { return a.Status != grader.Correct && a.Status != grader.Unscored })
	if allCorrect || f.minScore < 100 && 100*s.Score+slack >= f.minScore*s.MaxScore {
		return nil
	}
	return errFound
}

// keepChecking reads the files a few times a second, and checks whenever what
// they say has changed. That works on every file system and with every way of saving.
func (f *checkFlags) keepChecking(assignmentPath, path string, assignment *spec.Assignment, g *grader.Grader) error {
	const interval = 250 * time.Millisecond
	ctx, stop := signal.NotifyContext(f.cmd.Context(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	var shown string
	var checked submission.Submission
	paths := append([]string{assignmentPath}, assignment.Files...)
	source := contentsOf(paths)
	var fault error
	for ; ctx.Err() == nil; sleep(ctx.Done(), interval) {
		if saved := contentsOf(paths); saved != nil && !slices.Equal(saved, source) {
			assignment, g, fault = load(assignmentPath)
			if fault == nil {
				paths = append(paths[:1], assignment.Files...)
			}
			source, checked = saved, submission.Submission{}
		}
		work, err := submission.Submission{}, fault
		if err == nil {
			work, err = submission.Read(assignment, path)
		}
		if fmt.Sprint(err) == shown && (err != nil || reflect.DeepEqual(work, checked)) {
			continue
		}
		shown, checked = fmt.Sprint(err), work
		if _, isTerminal := terminalWidth(f.cmd.OutOrStdout()); isTerminal {
			_, _ = io.WriteString(f.cmd.OutOrStdout(), "\x1b[H\x1b[2J") // the report reports a failure to write
		}
		if err == nil {
			err = f.check(g, work)
		}
		if err != nil && !errors.Is(err, errFound) {
			say(f.cmd.ErrOrStderr(), "rexgrade: %v", err)
		}
		say(f.cmd.ErrOrStderr(), "\nWatching %s. Ctrl-C stops.", path)
	}
	return nil
}

// contentsOf returns what some files hold, or nil while an editor is replacing the first.
func contentsOf(paths []string) (contents []string) {
	for i, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil && i == 0 {
			return nil
		}
		contents = append(contents, string(data))
	}
	return contents
}

func sleep(cancel <-chan struct{}, d time.Duration) {
	select {
	case <-cancel:
	case <-time.After(d):
	}
}
