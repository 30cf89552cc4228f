package main

import (
	"cmp"
	cryptorand "crypto/rand"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"

	"github.com/spf13/cobra"

	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
	"rexgrade/grader/text"
	"rexgrade/spec"
)

const (
	// maxTries and maxWhereSteps bound the search for one word that passes --where.
	maxTries      = 100_000
	maxWhereSteps = 50_000_000
	mostReps      = 1_000_000
)

type genFlags struct {
	notationFlags
	count, maxReps, length int
	seed                   int64
	where                  string
}

func genCommand() *cobra.Command {
	var f genFlags
	cmd := &cobra.Command{
		Use:   "gen REGEXP",
		Short: "Print random words of a regexp's language",
		Long: `Print random words of a regexp's language, one to a line. The empty word is an
empty line, or ε in a terminal. Without --seed the source is cryptographic.`,
		Example: `  rexgrade gen '0|1(0|1)*' -n 5
  rexgrade gen '(a|bb)*' --length 12
  rexgrade gen '(a|b)*' --where 'w == reversed(w)'`,
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	f.addFlags(cmd)
	flags := cmd.Flags()
	flags.IntVarP(&f.count, "count", "n", 10, "print `N` words")
	flags.IntVar(&f.maxReps, "max-reps", regex.DefaultMaxReps, "repeat each star at most `N` times")
	flags.Int64Var(&f.seed, "seed", 0, "make the same words every time, from the seed `N`")
	flags.StringVar(&f.where, "where", "", "try again until the predicate `EXPR` holds")
	flags.IntVar(&f.length, "length", 0, "draw uniformly among the words of length `N`")
	return cmd
}

func (f *genFlags) run(cmd *cobra.Command, source string) error {
	if f.count < 0 || f.length < 0 || f.maxReps < 0 || f.maxReps > mostReps {
		return errors.New("-n, --length and --max-reps cannot be below 0, nor --max-reps above 1,000,000")
	}
	trees, alphabet, err := f.parse(source)
	if err != nil {
		return err
	}
	next, err := f.words(cmd, trees[0], alphabet)
	if err != nil {
		return err
	}
	var where *spec.Predicate
	if f.where != "" {
		if where, err = spec.ParsePredicate(f.where); err != nil {
			return fmt.Errorf("--where, %w", err)
		}
	}
	_, isTerminal := terminalWidth(cmd.OutOrStdout())
	return f.print(cmd.OutOrStdout(), func(line []byte) ([]byte, error) {
		word := next()
		if where != nil {
			if word, err = retry(where, alphabet, word, next); err != nil {
				return line, err
			}
		}
		if isTerminal {
			return append(line, cmp.Or(text.Printable(alphabet.Decode(word)), "ε")...), nil
		}
		return alphabet.AppendText(line, word), nil
	})
}

func (f *genFlags) print(w io.Writer, appendWord func([]byte) ([]byte, error)) (err error) {
	const chunk = 32 << 10
	buffer := make([]byte, 0, 2*chunk)
	for i := 0; i < f.count && err == nil; i++ {
		if buffer, err = appendWord(buffer); err == nil {
			buffer = append(buffer, '\n')
		}
		if len(buffer) >= chunk || i == f.count-1 || err != nil {
			_, failure := w.Write(buffer)
			buffer, err = buffer[:0], cmp.Or(err, failure)
		}
	}
	return err
}

// words returns the source of words that the flags ask for.
func (f *genFlags) words(cmd *cobra.Command, tree *regex.Regexp, alphabet *regex.Alphabet) (func() regex.Word, error) {
	var source rand.Source = rand.NewPCG(uint64(f.seed), 0)
	if !cmd.Flags().Changed("seed") {
		var key [32]byte
		_, _ = cryptorand.Read(key[:]) // it never fails
		source = rand.NewChaCha8(key)
	}
	if !cmd.Flags().Changed("length") {
		g, err := regex.NewGenerator(tree, alphabet, source)
		if err != nil {
			return nil, err
		}
		g.MaxReps, g.Budget = f.maxReps, max(g.Budget, 16*f.maxReps)
		return g.Next, nil
	}
	d, err := automaton.Compile(tree, alphabet)
	if err != nil {
		return nil, fmt.Errorf("--length needs the regexp's automaton: %w", err)
	}
	sampler, err := automaton.NewSampler(d, f.length)
	if err != nil {
		return nil, fmt.Errorf("--length %d is over the limit for an automaton of %d states", f.length, d.States())
	}
	if !sampler.Has(f.length) {
		return nil, fmt.Errorf("the language has no word of length %d", f.length)
	}
	random := rand.New(source)
	var word regex.Word
	return func() regex.Word {
		word = sampler.Sample(word[:0], f.length, random)
		return word
	}, nil
}

// retry returns the first word, from the given one on, for which a predicate holds.
func retry(where *spec.Predicate, alphabet *regex.Alphabet, word regex.Word, next func() regex.Word) (regex.Word, error) {
	tries := 0
	for spent := 0; tries < maxTries && spent < maxWhereSteps; tries, word = tries+1, next() {
		holds, steps, failure := where.Holds(alphabet.Decode(word))
		if failure != nil {
			return nil, fmt.Errorf("--where: %w", failure)
		}
		if spent += steps + len(word); holds {
			return word, nil
		}
	}
	return nil, fmt.Errorf("gave up: --where held for none of %d words in a row", tries)
}
