package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"rexgrade/grader/decisions"
	"rexgrade/grader/submission"
	"rexgrade/spec"
)

// classFlags say how to read a class, for grade and review.
type classFlags struct {
	submission.Options
	decisions string
}

func (f *classFlags) addFlags(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.Platform, "platform", "", "read the class as this `PLATFORM` delivers it: "+strings.Join(submission.Platforms(), ", "))
	cmd.Flags().StringVar(&f.IDColumn, "id-column", "", "take students' ids from the sheet's column with this `HEADING`")
	choices(cmd, "platform", submission.Platforms()...)
}

func (f *classFlags) readClass(a *spec.Assignment, path string) (submission.Class, error) {
	class, err := f.ReadClass(a, path)
	if err == nil && len(class.Students) == 0 {
		class.Warnings = append(class.Warnings, path+": there is no student's work in it")
	}
	return class, err
}

// readDecisions returns the decisions, or nil if no file is named.
func (f *classFlags) readDecisions(a *spec.Assignment) (*decisions.File, error) {
	if f.decisions == "" {
		return nil, nil
	}
	data, err := os.ReadFile(f.decisions)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%w; review writes that file at your first decision, so leave out --decisions if you have made none", err)
	}
	if err != nil {
		return nil, err
	}
	return decisions.Parse(a, f.decisions, data)
}

// decisionsBeside returns where review keeps the decisions on an assignment, unless it is told otherwise.
func decisionsBeside(assignmentPath string) string {
	return strings.TrimSuffix(assignmentPath, filepath.Ext(assignmentPath)) + ".decisions.yaml"
}
