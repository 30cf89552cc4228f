package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"

	"rexgrade/grader"
	"rexgrade/grader/report"
	"rexgrade/grader/submission"
	"rexgrade/spec"
)

// grading is the flags and the steps that grade and check share.
type grading struct {
	cmd     *cobra.Command
	options grader.Options
	report  report.Options
	seed    int64
	out     string
}

func (g *grading) addFlags(cmd *cobra.Command) {
	g.cmd, g.report.Getenv = cmd, os.Getenv
	flags := cmd.Flags()
	flags.StringVar(&g.report.Format, "format", "table", "one of "+strings.Join(report.Formats(), ", "))
	flags.StringVar(&g.out, "out", "", "write to this `FILE`, whole or not at all")
	flags.IntVar(&g.options.Jobs, "jobs", 0, "grade `N` answers at once (default: one per core)")
	flags.Int64Var(&g.seed, "seed", 0, "pick the generated words with the seed `N`")
	flags.IntVar(&g.options.Words, "words", 0, "generate `N` words per answer (default: as the assignment says)")
	flags.StringVar(&g.report.Visibility, "visibility", "visible", "when Gradescope shows the tests: visible, after_due_date, after_published or hidden")
	choices(cmd, "format", report.Formats()...)
}

// validate finds what is wrong with the flags before any work is done.
func (g *grading) validate(oneStudent bool, inputs ...string) error {
	_, isTerminal := terminalWidth(g.cmd.OutOrStdout())
	switch {
	case g.options.Jobs < 0:
		return fmt.Errorf("--jobs is %d, and cannot be below 0", g.options.Jobs)
	case g.cmd.Flags().Changed("words") && (g.options.Words < 1 || g.options.Words > spec.MaxWords):
		return fmt.Errorf("--words is %d, and must be from 1 to %d", g.options.Words, spec.MaxWords)
	case g.report.Format == "xlsx" && g.out == "" && isTerminal:
		return errors.New("a workbook cannot be shown in a terminal; --out FILE names a file for it")
	}
	return errors.Join(g.report.Validate(oneStudent), protect(g.out, inputs...))
}

func load(path string) (*spec.Assignment, *grader.Grader, error) {
	assignment, err := spec.Load(path)
	if err != nil {
		return nil, nil, err
	}
	g, err := grader.New(assignment)
	return assignment, g, err
}

func (g *grading) grade(with *grader.Grader, class submission.Class) (*grader.Result, error) {
	options := g.options
	options.Seed = uint64(g.seed)
	if _, isTerminal := terminalWidth(g.cmd.ErrOrStderr()); isTerminal {
		options.Progress = progressBar(g.cmd.ErrOrStderr())
	}
	result, err := with.Grade(g.cmd.Context(), class, options)
	if err == nil {
		warn(g.cmd, result.Warnings...)
	}
	return result, err
}

// progressBar shows a bar once a run has proved to be a long one.
func progressBar(w io.Writer) func(done, total int) {
	const long = 400 * time.Millisecond
	start := time.Now()
	var bar *progressbar.ProgressBar
	return func(done, total int) {
		if bar == nil && time.Since(start) > long {
			bar = progressbar.NewOptions(total, progressbar.OptionSetWriter(w), progressbar.OptionSetDescription("Grading distinct answers"),
				progressbar.OptionShowCount(), progressbar.OptionClearOnFinish(), progressbar.OptionSetWidth(20),
				progressbar.OptionSetPredictTime(false), progressbar.OptionThrottle(100*time.Millisecond))
		}
		if bar != nil {
			_ = bar.Set(done) // a bar that cannot be drawn is no reason to stop grading
		}
	}
}

// emit writes to --out, or else to standard output.
func (g *grading) emit(write func(io.Writer) error) error {
	if g.out == "" {
		return buffered(g.cmd.OutOrStdout(), write)
	}
	return writeWhole(g.out, 0o666, write)
}

func (g *grading) show(result *grader.Result) error {
	options := g.report
	if g.out == "" {
		options = forScreen(g.cmd.OutOrStdout(), options)
	}
	err := g.emit(func(w io.Writer) error { return report.Write(w, result, options) })
	if summary := os.Getenv("GITHUB_STEP_SUMMARY"); err == nil && summary != "" && options.Format == "github" {
		file, err := os.OpenFile(summary, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
		if err != nil {
			return err
		}
		return errors.Join(report.Write(file, result, report.Options{Format: "markdown", Detailed: options.Detailed}), file.Close())
	}
	return err
}
