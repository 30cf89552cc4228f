package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"rexgrade/grader/automaton"
	"rexgrade/grader/text"
)

func compareCommand() *cobra.Command {
	var f notationFlags
	cmd := &cobra.Command{
		Use:     "compare REGEXP REGEXP",
		Short:   "Say that two regexps are equal, or which shortest words tell them apart",
		Example: `  rexgrade compare '(a|b)*' '(a*b*)*'`,
		Args:    arguments(2, 2),
		RunE:    func(cmd *cobra.Command, args []string) error { return compare(cmd, &f, args) },
	}
	f.addFlags(cmd)
	return cmd
}

func compare(cmd *cobra.Command, f *notationFlags, args []string) error {
	const shown = 5
	sides := [2]string{"first", "second"}
	trees, alphabet, err := f.parse(args...)
	if err != nil {
		return err
	}
	var dfas, only [2]*automaton.DFA
	for i, tree := range trees {
		if dfas[i], err = automaton.Compile(tree, alphabet); err != nil {
			return fmt.Errorf("the %s regexp: %w", sides[i], err)
		}
	}
	if only[0], only[1], err = automaton.Differences(dfas[0], dfas[1]); err != nil {
		return err
	}
	for i, side := range only {
		var words []string
		for _, word := range side.Shortest(shown) {
			words = append(words, text.Word(alphabet.Decode(word)))
		}
		if len(words) > 0 {
			say(cmd.OutOrStdout(), "only in the %s: %s", sides[i], strings.Join(words, ", "))
			err = errFound
		}
	}
	if err == nil {
		say(cmd.OutOrStdout(), "equal")
	}
	return err
}
