package main

import (
	"cmp"
	cryptorand "crypto/rand"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"math/rand/v2"

	"github.com/spf13/cobra"

	"rexgrade/grader/automaton"
	"rexgrade/grader/diagram"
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
		Use:   "gen REGEXP|AUTOMATON",
		Short: "Print random words of a regexp or an automaton",
		Long: `Print random words of a regexp or an automaton, one to a line. The empty word is
an empty line, or ε in a terminal. Without --seed the source is cryptographic.`,
		Example: `  rexgrade gen '0|1(0|1)*' -n 5
  rexgrade gen '(a|bb)*' --length 12
  rexgrade gen '(a|b)*' --where 'w == reversed(w)'
  rexgrade gen key.jff`,
		Args: f.operands(1),
		RunE: f.run,
	}
	f.addFlags(cmd)
	flags := cmd.Flags()
	flags.IntVarP(&f.count, "count", "n", 10, "print `N` words")
	flags.IntVar(&f.maxReps, "max-reps", regex.DefaultMaxReps, "repeat each star at most `N` times, or take up to N more moves in an automaton")
	flags.Int64Var(&f.seed, "seed", 0, "make the same words every time, from the seed `N`")
	flags.StringVar(&f.where, "where", "", "try again until the predicate `EXPR` holds")
	flags.IntVar(&f.length, "length", 0, "draw uniformly among the words of length `N`")
	return cmd
}

func (f *genFlags) run(cmd *cobra.Command, args []string) error {
	if f.count < 0 || f.length < 0 || f.maxReps < 0 || f.maxReps > mostReps {
		return errors.New("-n, --length and --max-reps cannot be below 0, nor --max-reps above 1,000,000")
	}
	operands, alphabet, err := f.read(cmd, args)
	if err != nil {
		return err
	}
	words, err := f.words(cmd, operands[0], alphabet)
	if err != nil {
		return err
	}
	var where *spec.Predicate
	if f.where != "" {
		where, err = spec.ParsePredicate(f.where)
		if err != nil {
			return fmt.Errorf("--where, %w", err)
		}
	}
	return f.print(cmd.OutOrStdout(), words, alphabet, where)
}

// print writes the first words for which a predicate holds, if there is one.
func (f *genFlags) print(w io.Writer, words iter.Seq[regex.Word], alphabet *regex.Alphabet, where *spec.Predicate) (err error) {
	const chunk = 32 << 10
	_, isTerminal := terminalWidth(w)
	buffer, left, s := make([]byte, 0, 2*chunk), f.count, sieve{where: where}
	for word := range words {
		if left == 0 || err != nil {
			break
		}
		if where != nil {
			var holds bool
			holds, err = s.passes(alphabet.Decode(word))
			if !holds {
				continue
			}
		}
		left--
		if isTerminal {
			buffer = append(buffer, cmp.Or(text.Printable(alphabet.Decode(word)), "ε")...)
		} else {
			buffer = alphabet.AppendText(buffer, word)
		}
		buffer = append(buffer, '\n')
		if len(buffer) >= chunk {
			_, err = w.Write(buffer)
			buffer = buffer[:0]
		}
	}
	return cmp.Or(err, content(buffer)(w))
}

// words returns the words that the flags ask for, without end.
func (f *genFlags) words(cmd *cobra.Command, o *operand, alphabet *regex.Alphabet) (iter.Seq[regex.Word], error) {
	var source rand.Source = rand.NewPCG(uint64(f.seed), 0)
	if !cmd.Flags().Changed("seed") {
		var key [32]byte
		_, _ = cryptorand.Read(key[:]) // it never fails
		source = rand.NewChaCha8(key)
	}
	if !cmd.Flags().Changed("length") {
		batches, err := f.batches(o, alphabet, source)
		return func(yield func(regex.Word) bool) {
			for batch := range batches {
				for _, word := range batch {
					if !yield(word) {
						return
					}
				}
			}
		}, err
	}
	d, err := o.dfa(alphabet)
	if err != nil {
		return nil, fmt.Errorf("--length needs the %s's DFA: %w", o.noun(), err)
	}
	sampler, err := automaton.NewSampler(d, f.length)
	if err != nil {
		return nil, fmt.Errorf("--length %d is over the limit for an automaton of %d states", f.length, d.States())
	}
	if !sampler.Has(f.length) {
		return nil, fmt.Errorf("the language has no word of length %d", f.length)
	}
	random := rand.New(source)
	return func(yield func(regex.Word) bool) {
		for word := sampler.Sample(nil, f.length, random); yield(word); {
			word = sampler.Sample(word[:0], f.length, random)
		}
	}, nil
}

// batches returns the words that come of walking an automaton, or of expanding a regexp, without end.
func (f *genFlags) batches(o *operand, alphabet *regex.Alphabet, source rand.Source) (iter.Seq[[]regex.Word], error) {
	if o.isAutomaton {
		walker, err := diagram.NewWalker(o.diagram, source)
		if err != nil {
			return nil, err
		}
		return walker.Batches(math.MaxInt, f.maxReps), nil
	}
	g, err := regex.NewGenerator(o.tree, alphabet, source)
	if err != nil {
		return nil, err
	}
	g.MaxReps, g.Budget = f.maxReps, max(g.Budget, 16*f.maxReps)
	return g.Batches(math.MaxInt), nil
}

// A sieve applies --where, and gives up after too long a run of failures.
type sieve struct {
	where        *spec.Predicate
	tries, steps int
}

func (s *sieve) passes(word string) (bool, error) {
	holds, steps, failure := s.where.Holds(word)
	switch s.tries, s.steps = s.tries+1, s.steps+steps+len(word); {
	case failure != nil:
		return false, fmt.Errorf("--where: %w", failure)
	case holds:
		s.tries, s.steps = 0, 0
	case s.tries == maxTries || s.steps > maxWhereSteps:
		return false, fmt.Errorf("gave up: --where held for none of %d words in a row", s.tries)
	}
	return holds, nil
}
