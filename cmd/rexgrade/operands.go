package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"rexgrade/grader/automaton"
	"rexgrade/grader/diagram"
	"rexgrade/grader/regex"
	"rexgrade/grader/text"
)

// An operand is a regexp or an automaton that a command line gives, or names the file of.
type operand struct {
	diagram.Source
	// path is the file that it came from, or "".
	path        string
	isAutomaton bool
	// Once it is parsed, an operand has one of tree and diagram.
	tree    *regex.Regexp
	diagram *diagram.Diagram
}

func (o *operand) noun() string {
	if o.isAutomaton {
		return "automaton"
	}
	return "regexp"
}

func (o *operand) nfa(alphabet *regex.Alphabet) (*automaton.NFA, error) {
	if o.isAutomaton {
		return o.diagram.NFA(), nil
	}
	return automaton.NewNFA(o.tree, alphabet)
}

func (o *operand) dfa(alphabet *regex.Alphabet) (*automaton.DFA, error) {
	if o.isAutomaton {
		return o.diagram.NFA().DFA(automaton.MaxStates)
	}
	return automaton.Compile(o.tree, alphabet)
}

// A fileFlag is --file, each use of which stands for an argument at its place among the others.
type fileFlag struct {
	cmd   *cobra.Command
	paths map[int]string // by position among the operands
}

func (f *fileFlag) String() string { return "" }
func (f *fileFlag) Type() string   { return "string" }

func (f *fileFlag) Set(path string) error {
	f.paths[f.cmd.Flags().NArg()+len(f.paths)] = path
	return nil
}

// operands accepts so many arguments and files together.
func (f *notationFlags) operands(count int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		wanted := count - len(f.files.paths)
		return arguments(wanted, wanted)(cmd, args)
	}
}

// read parses the operands of a command line over one alphabet.
func (f *notationFlags) read(cmd *cobra.Command, args []string) ([]*operand, *regex.Alphabet, error) {
	operands := make([]*operand, len(args)+len(f.files.paths))
	for i := range operands {
		var err error
		if path, isFile := f.files.paths[i]; isFile {
			operands[i], err = f.ofFile(path)
		} else {
			operands[i], err = f.ofArgument(cmd, args[0])
			args = args[1:]
		}
		if err != nil {
			return nil, nil, err
		}
	}
	notation, err := f.sharedNotation(operands)
	if err != nil {
		return nil, nil, err
	}
	for _, o := range operands {
		if err := o.parse(notation); err != nil {
			return nil, nil, err
		}
		warn(cmd, o.Doubts...)
	}
	return operands, notation.Alphabet, nil
}

// ofArgument takes an argument for a path only if it is not a regexp, so that no file changes what a regexp means.
func (f *notationFlags) ofArgument(cmd *cobra.Command, arg string) (*operand, error) {
	source := text.Decode([]byte(arg))
	info, err := os.Stat(arg)
	exists := err == nil && !info.IsDir()
	hasExtension := slices.Contains([]string{".jff", ".jflap", ".txt"}, strings.ToLower(filepath.Ext(arg)))
	switch {
	case (exists || hasExtension && !strings.ContainsAny(arg, "*|([\n")) && !f.isRegexp(source):
		return f.ofFile(arg)
	case exists && strings.ContainsAny(arg, "./"):
		warn(cmd, fmt.Sprintf("%s is read as a regexp; --file %[1]s reads the file", arg))
	}
	return &operand{Source: diagram.Source{Text: source}, isAutomaton: f.isAutomaton(source)}, nil
}

func (f *notationFlags) ofFile(path string) (*operand, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	source, err := diagram.ReadSource(path, file)
	if err := errors.Join(err, file.Close()); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return &operand{Source: source, path: path, isAutomaton: source.IsAutomaton || f.isAutomaton(source.Text)}, nil
}

func (f *notationFlags) isAutomaton(source string) bool {
	return diagram.IsRatherText(source) || diagram.IsText(source) && !f.isRegexp(source)
}

// sharedNotation returns the flags' notation, with the symbols of all the operands if there is no --alphabet.
func (f *notationFlags) sharedNotation(operands []*operand) (regex.Notation, error) {
	var regexps []string
	var symbols []rune
	for _, o := range operands {
		if !o.isAutomaton {
			regexps = append(regexps, o.Text)
		} else if f.alphabet == "" {
			named, err := diagram.Symbols(o.Text)
			if err != nil {
				return regex.Notation{}, o.refusal(err)
			}
			symbols = append(symbols, named...)
		}
	}
	if len(symbols) == 0 {
		return f.notation(regexps)
	}
	// Regexps that name no symbol get the alphabet {a}, which one of the automata's symbols forestalls.
	notation, err := f.notation(append(regexps, regex.Quote(symbols[0], symbols[0])))
	if err != nil {
		return notation, err
	}
	notation.Alphabet, err = regex.NewAlphabet(slices.Sorted(slices.Values(append(symbols, notation.Alphabet.Symbols()...))))
	return notation, err
}

func (o *operand) parse(notation regex.Notation) (err error) {
	if !o.isAutomaton {
		o.tree, err = regex.Parse(o.Text, notation)
		return o.refusal(err)
	}
	o.diagram, err = diagram.Parse(o.Text, notation.Alphabet)
	if err != nil {
		return o.refusal(err)
	}
	for i, s := range o.diagram.States {
		if at, isPlaced := o.Positions[s.Name]; isPlaced {
			o.diagram.States[i].At = &at
		}
	}
	o.Doubts = append(o.Doubts, o.diagram.Doubts...)
	return nil
}
