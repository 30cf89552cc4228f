package main

import (
	"slices"

	"github.com/spf13/cobra"

	"rexgrade/grader"
	"rexgrade/grader/report"
	"rexgrade/spec"
)

func lintCommand() *cobra.Command {
	var options report.Options
	cmd := &cobra.Command{
		Use:   "lint ASSIGNMENT",
		Short: "Find faults in an assignment, and say which verdicts will be proved",
		Args:  arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			assignment, err := spec.Load(args[0])
			if err != nil {
				return err
			}
			reviews := grader.Lint(assignment)
			if err := report.WriteLint(cmd.OutOrStdout(), assignment.Title, reviews, forScreen(cmd.OutOrStdout(), options)); err != nil {
				return err
			}
			if slices.ContainsFunc(reviews, func(r grader.Review) bool { return len(r.Faults) > 0 }) {
				return errFound
			}
			return nil
		},
	}
	cmd.Flags().BoolVar(&options.Detailed, "explain", false, "show each language as its minimal DFA and a short regexp")
	return cmd
}
