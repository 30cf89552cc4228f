package main

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"rexgrade/grader/diagram"
	"rexgrade/grader/regex"
	"rexgrade/grader/text"
)

// A drawingFormat is a way in which convert writes an automaton.
type drawingFormat struct {
	extensions []string
	// write returns "" for an automaton that is too large to draw.
	write func(*diagram.Diagram) string
}

var (
	conversions    = []string{"regexp", "nfa", "dfa"}
	drawingFormats = map[string]drawingFormat{
		"text":  {[]string{".txt"}, (*diagram.Diagram).String},
		"jflap": {[]string{".jff", ".jflap"}, arrangedJFLAP},
		"tikz":  {[]string{".tex", ".tikz"}, (*diagram.Diagram).TikZ},
		"svg":   {[]string{".svg"}, func(d *diagram.Diagram) string { return d.SVG(diagram.Marks{}, true) }},
	}
	drawingFormatNames = slices.Sorted(maps.Keys(drawingFormats))
)

func arrangedJFLAP(d *diagram.Diagram) string {
	if d.CanDraw() && slices.ContainsFunc(d.States, func(s diagram.State) bool { return s.At == nil }) {
		d.Arrange()
	}
	return string(d.JFLAP())
}

type convertFlags struct {
	notationFlags
	to, format, out string
	complete        bool
}

func convertCommand() *cobra.Command {
	var f convertFlags
	cmd := &cobra.Command{
		Use:   "convert REGEXP|AUTOMATON",
		Short: "Convert between a regexp, an NFA and the minimal DFA, and draw them",
		Long: `Convert a regexp or an automaton to a regexp, an NFA or the minimal DFA, and write
it as text, JFLAP, TikZ or SVG. With --to nfa, an automaton stays as it is.`,
		Example: `  rexgrade convert '(a|b)*abb' --to dfa
  rexgrade convert '(a|b)*abb' --out handout.svg
  rexgrade convert key.jff --to regexp`,
		Args: f.operands(1),
		RunE: f.run,
	}
	f.addFlags(cmd)
	flags := cmd.Flags()
	flags.StringVar(&f.to, "to", "nfa", "the `KIND` to convert to: "+strings.Join(conversions, ", "))
	flags.BoolVar(&f.complete, "complete", false, "give the DFA its dead state, so that no move is missing")
	flags.StringVar(&f.format, "format", "", "the `FORMAT`: "+strings.Join(drawingFormatNames, ", ")+" (default: by the extension of --out, or text)")
	flags.StringVar(&f.out, "out", "", "write to this `FILE`")
	choices(cmd, "to", conversions...)
	choices(cmd, "format", drawingFormatNames...)
	return cmd
}

// settle checks the flags, and takes the format from --out if it is not given.
func (f *convertFlags) settle() error {
	extension := strings.ToLower(filepath.Ext(f.out))
	for name, format := range drawingFormats {
		if f.format == "" && slices.Contains(format.extensions, extension) {
			f.format = name
		}
	}
	if f.format == "" && extension != "" {
		return fmt.Errorf("no format has the extension %s; --format names one of %s", extension, strings.Join(drawingFormatNames, ", "))
	}
	f.format = cmp.Or(f.format, "text")
	switch {
	case !slices.Contains(conversions, f.to):
		return fmt.Errorf("--to is %q, and must be one of %s", f.to, strings.Join(conversions, ", "))
	case !slices.Contains(drawingFormatNames, f.format):
		return fmt.Errorf("--format is %q, and must be one of %s", f.format, strings.Join(drawingFormatNames, ", "))
	case f.complete && f.to != "dfa":
		return errors.New("--complete goes with --to dfa")
	case f.to == "regexp" && f.format != "text" && f.format != "jflap":
		return fmt.Errorf("a regexp is written as text or jflap; %s goes with --to nfa or --to dfa", f.format)
	}
	return nil
}

func (f *convertFlags) run(cmd *cobra.Command, args []string) error {
	if err := f.settle(); err != nil {
		return err
	}
	operands, alphabet, err := f.read(cmd, args)
	if err != nil {
		return err
	}
	if err := protect(f.out, operands[0].path); err != nil {
		return err
	}
	d, err := f.automaton(operands[0], alphabet)
	if err != nil {
		return err
	}
	written, err := f.write(d)
	if err != nil {
		return err
	}
	written = strings.TrimSuffix(written, "\n") + "\n"
	if f.out != "" {
		return writeWhole(f.out, 0o666, content([]byte(written)))
	}
	if _, isTerminal := terminalWidth(cmd.OutOrStdout()); isTerminal {
		written = text.Printable(written)
	}
	return content([]byte(written))(cmd.OutOrStdout())
}

// automaton returns the automaton that is asked for, or the one to make a regexp of.
func (f *convertFlags) automaton(o *operand, alphabet *regex.Alphabet) (*diagram.Diagram, error) {
	switch {
	case f.to == "dfa":
		nfa, err := o.nfa(alphabet)
		if err != nil {
			return nil, err
		}
		return diagram.Minimal(nfa, f.complete)
	case o.isAutomaton:
		return o.diagram, nil
	}
	return diagram.OfRegexp(o.tree, alphabet)
}

func (f *convertFlags) write(d *diagram.Diagram) (string, error) {
	if f.to != "regexp" {
		written := drawingFormats[f.format].write(d)
		if written == "" {
			return "", fmt.Errorf("the automaton is over the limit of a drawing, which is %d states and %d arrows with short labels; --format text or jflap can write it",
				diagram.MaxDrawnStates, diagram.MaxDrawnArrows)
		}
		return written, nil
	}
	expression, err := d.Expression()
	if err != nil {
		return "", err
	}
	if f.format == "text" {
		return expression.String(), nil
	}
	file, err := expression.JFLAP()
	return string(file), err
}
