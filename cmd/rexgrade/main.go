// Rexgrade grades regular-expression homework. Run rexgrade help for its commands.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"

	"rexgrade/grader/text"
)

// version is set when a release is built.
var version string

// errFound is how a command that ran well says that it found a wrong answer, a fault or a difference.
var errFound = errors.New("found")

// The exit codes.
const (
	exitDone = iota
	exitFound
	exitFailed
)

func main() {
	// Grading makes much garbage and keeps little, so it pays to collect late, up to a bound.
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetGCPercent(600)
		debug.SetMemoryLimit(700 << 20)
	}
	os.Exit(run(os.Args[1:], os.Stdout, os.Stderr))
}

func run(args []string, stdout, stderr io.Writer) int {
	root := &cobra.Command{
		Use:   "rexgrade",
		Short: "Grade regular-expression homework",
		Long: `rexgrade grades regular-expression homework against languages described by
their properties, and proves its verdicts where it can.

Exit 0: done. Exit 1: check found an answer that is not correct, lint a fault,
or compare a difference. Exit 2: could not run.`,
		Version: versionText(), SilenceErrors: true, SilenceUsage: true,
	}
	root.AddCommand(gradeCommand(), reviewCommand(), checkCommand(), lintCommand(), genCommand(), compareCommand(), convertCommand(), initCommand(), publishCommand(), serveCommand())
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	switch err := root.Execute(); {
	case err == nil:
		return exitDone
	case errors.Is(err, errFound):
		return exitFound
	default:
		say(stderr, "rexgrade: %v", err)
		return exitFailed
	}
}

func versionText() string {
	if info, ok := debug.ReadBuildInfo(); version == "" && ok && info.Main.Version != "" {
		return info.Main.Version
	} else if version == "" {
		return "(devel)"
	}
	return version
}

// say writes a line that may hold a stranger's text. If that fails, there is nowhere left to say so.
func say(w io.Writer, format string, args ...any) {
	_, _ = io.WriteString(w, text.Inert(text.Printable(fmt.Sprintf(format, args...)))+"\n")
}

func warn(cmd *cobra.Command, warnings ...string) {
	for _, warning := range warnings {
		say(cmd.ErrOrStderr(), "warning: %s", warning)
	}
}

// arguments accepts from least to most arguments, and shows the usage otherwise.
func arguments(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most {
			return fmt.Errorf("usage: %s", cmd.UseLine())
		}
		return nil
	}
}

// choices has the shell complete a flag's values.
func choices(cmd *cobra.Command, flag string, values ...string) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)))
}
