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
		Use:   "compare REGEXP|AUTOMATON REGEXP|AUTOMATON",
		Short: "Say that two languages are equal, or which shortest words tell them apart",
		Example: `  rexgrade compare '(a|b)*' '(a*b*)*'
  rexgrade compare key.jff '(a|b)*abb'`,
		Args: f.operands(2),
		RunE: func(cmd *cobra.Command, args []string) error { return compare(cmd, &f, args) },
	}
	f.addFlags(cmd)
	return cmd
}

func compare(cmd *cobra.Command, f *notationFlags, args []string) error {
	const shown = 5
	sides := [2]string{"first", "second"}
	operands, alphabet, err := f.read(cmd, args)
	if err != nil {
		return err
	}
	var dfas, only [2]*automaton.DFA
	for i, o := range operands {
		dfas[i], err = o.dfa(alphabet)
		if err != nil {
			return fmt.Errorf("the %s %s: %w", sides[i], o.noun(), err)
		}
	}
	only[0], only[1], err = automaton.Differences(dfas[0], dfas[1])
	if err != nil {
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
