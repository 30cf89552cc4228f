package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"rexgrade/grader"
	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
	"rexgrade/grader/report"
	"rexgrade/grader/text"
)

// notationFlags say how gen and compare read the regexps on their command lines.
type notationFlags struct{ alphabet, plus, dot, braces string }

func (f *notationFlags) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.alphabet, "alphabet", "", "the `SYMBOLS`, such as ab or a-z0-9 (default: those in the regexp)")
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

// parse reads regexps over one alphabet.
func (f *notationFlags) parse(args ...string) ([]*regex.Regexp, *regex.Alphabet, error) {
	texts := make([]string, len(args))
	for i, arg := range args {
		texts[i] = text.Decode([]byte(arg))
	}
	notation, err := f.notation(texts)
	if err != nil {
		return nil, nil, err
	}
	trees := make([]*regex.Regexp, len(texts))
	for i, source := range texts {
		var refusal *regex.Error
		if trees[i], err = regex.Parse(source, notation); errors.As(err, &refusal) {
			if before, _, found := strings.Cut(refusal.Message, "the assignment can settle it"); found {
				refusal.Message = before + "--" + refusal.Setting + " settles it"
			}
			return nil, nil, fmt.Errorf("%w\n%s", refusal, report.Underline(source, grader.Span{Start: refusal.Start, End: refusal.End}))
		}
	}
	return trees, notation.Alphabet, nil
}
