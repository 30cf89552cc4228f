package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"rexgrade/cmd/rexgrade/internal/starter"
	"rexgrade/spec"
)

func initCommand() *cobra.Command {
	var from []string
	var answer string
	var list, schema bool
	cmd := &cobra.Command{
		Use:   "init [FOLDER]",
		Short: "Write a commented starter assignment and answer file",
		Example: `  rexgrade init hw1
  rexgrade init --list
  rexgrade init hw2 --from even-as,no-bab,dna
  rexgrade init hw3 --from counting --answer dfa`,
		Args: arguments(0, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			switch {
			case schema:
				_, err := io.WriteString(cmd.OutOrStdout(), spec.Schema())
				return err
			case list:
				return buffered(cmd.OutOrStdout(), starter.List)
			}
			return writeStarter(cmd, append(args, ".")[0], from, answer)
		},
	}
	cmd.Flags().StringSliceVar(&from, "from", nil, "take these exercises or topics of the bank, by their `NAMES`")
	cmd.Flags().BoolVar(&list, "list", false, "list the bank of exercises")
	cmd.Flags().BoolVar(&schema, "schema", false, "print the JSON Schema of an assignment")
	cmd.Flags().StringVar(&answer, "answer", "regexp", "ask for this `KIND` of answer: regexp, dfa or nfa")
	choices(cmd, "answer", "regexp", "dfa", "nfa")
	cmd.MarkFlagsMutuallyExclusive("answer", "list", "schema")
	cmd.MarkFlagsMutuallyExclusive("from", "list", "schema")
	return cmd
}

func writeStarter(cmd *cobra.Command, folder string, from []string, answer string) error {
	kind, known := map[string]spec.Kind{"regexp": spec.KindRegexp, "dfa": spec.KindDFA, "nfa": spec.KindNFA}[answer]
	if !known {
		return fmt.Errorf("--answer is %q, and must be regexp, dfa or nfa", answer)
	}
	files, err := starter.Files(from, kind)
	if err != nil {
		return err
	}
	for _, f := range files {
		path := filepath.Join(folder, f.Name)
		if _, err := os.Lstat(path); err == nil {
			return fmt.Errorf("%s already exists, and init overwrites nothing", path)
		}
	}
	for _, f := range files {
		path := filepath.Join(folder, f.Name)
		if err := writeInFolder(path, 0o666, f.Data); err != nil {
			return err
		}
		say(cmd.OutOrStdout(), "wrote %s", path)
	}
	say(cmd.OutOrStdout(), "Try: rexgrade grade %s %s", filepath.Join(folder, starter.Assignment), filepath.Join(folder, starter.Class))
	return nil
}
