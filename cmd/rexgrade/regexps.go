package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"rexgrade/grader"
	"rexgrade/grader/automaton"
	"rexgrade/grader/diagram"
	"rexgrade/grader/regex"
	"rexgrade/grader/report"
	"rexgrade/grader/text"
)

// notationFlags say how gen, compare and convert read the regexps and automata on their command lines.
type notationFlags struct {
	alphabet, plus, dot, braces string
	files                       fileFlag
}

func (f *notationFlags) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.alphabet, "alphabet", "", "the `SYMBOLS`, such as ab or a-z0-9 (default: those that are used)")
	f.files = fileFlag{cmd, map[int]string{}}
	flags.Var(&f.files, "file", "read a regexp or an automaton from the text or JFLAP file at `PATH`, in place of an argument")
	flags.StringVar(&f.plus, "plus", "", "what + means: union or repeat")
	flags.StringVar(&f.dot, "dot", "", "what . means: any or concat")
	flags.StringVar(&f.braces, "braces", "", "what {0,1} means: set or count")
}

func reading(flag, value string, allowed ...regex.Reading) (regex.Reading, error) {
	if value != "" && !slices.Contains(allowed, regex.Reading(value)) {
		return "", fmt.Errorf("--%s is %q, and must be %s or %s", flag, value, allowed[0], allowed[1])
	}
	return regex.Reading(value), nil
}

func (f *notationFlags) notation(texts []string) (n regex.Notation, err error) {
	var errs [4]error
	n.Equal = automaton.SameLanguage
	n.Plus, errs[0] = reading("plus", f.plus, regex.PlusUnion, regex.PlusRepeat)
	n.Dot, errs[1] = reading("dot", f.dot, regex.DotAny, regex.DotConcat)
	n.Braces, errs[2] = reading("braces", f.braces, regex.BracesSet, regex.BracesCount)
	if f.alphabet == "" {
		n, errs[3] = n.Infer(texts...)
	} else {
		n.Alphabet, errs[3] = regex.ParseAlphabet(text.Decode([]byte(f.alphabet)))
	}
	return n, errors.Join(errs[:]...)
}

// isRegexp reports whether a text is a regexp by itself, in the notation of the flags.
func (f *notationFlags) isRegexp(source string) bool {
	notation, err := f.notation([]string{source})
	if err == nil {
		_, err = regex.Parse(source, notation)
	}
	return err == nil
}

// refusal adds to an error from parsing the operand its file, and the text at fault. It returns nil for nil.
func (o *operand) refusal(err error) error {
	var ofRegexp *regex.Error
	var ofAutomaton *diagram.Error
	switch {
	case errors.As(err, &ofRegexp):
		if before, _, found := strings.Cut(ofRegexp.Message, "the assignment can settle it"); found {
			ofRegexp.Message = before + "--" + ofRegexp.Setting + " settles it"
		}
		err = fmt.Errorf("%w\n%s", ofRegexp, report.Underline(o.Text, grader.Span{Start: ofRegexp.Start, End: ofRegexp.End}))
	case errors.As(err, &ofAutomaton) && ofAutomaton.End > 0:
		err = fmt.Errorf("%w\n%s", ofAutomaton, report.Underline(o.Text, grader.Span{Start: ofAutomaton.Start, End: ofAutomaton.End}))
	}
	if err != nil && o.path != "" {
		return fmt.Errorf("%s: %w", o.path, err)
	}
	return err
}
