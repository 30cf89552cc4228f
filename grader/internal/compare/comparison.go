package compare

import (
	"crypto/sha256"
	"encoding/hex"
	"sync"

	"rexgrade/grader/automaton"
)

// A comparison is all that follows from an answer's language, however the answer is written.
type comparison struct {
	name   string
	proved bool
	// tooLarge is true if the automaton cannot be paired with the problem's.
	tooLarge bool
	// unconfirmed is true if automata found a difference that was too long for the predicates.
	unconfirmed                   bool
	enumerated, misjudged, probed int
	evidence                      evidence
	AssignmentFaults

	counts counts
	// A tested language gets its shares only once some answer of it is found wrong.
	scored *Shares
	// walked is the test of the words of the language's minimal DFA, once a Machine has needed it.
	walked *generation
	// passed has, by shape, how many words were generated, if they broke nothing.
	passed map[uint64]int
	mutex  sync.Mutex
}

type languageID [sha256.Size]byte

// A languageCache holds the comparisons of one problem's answers.
type languageCache struct {
	mutex   sync.Mutex
	entries map[languageID]func() *comparison
}

// get returns the comparison of a minimal automaton, and makes it only the first time.
func (cache *languageCache) get(p *Problem, c *candidate) *comparison {
	id := languageID(sha256.Sum256([]byte(c.dfa.Key())))
	cache.mutex.Lock()
	entry, ok := cache.entries[id]
	if !ok {
		entry = sync.OnceValue(func() *comparison {
			l := p.compare(c)
			l.name = hex.EncodeToString(id[:8])
			return l
		})
		cache.entries[id] = entry
	}
	cache.mutex.Unlock()
	return entry()
}

// compare compares an answer's language with the problem's: exactly, as far as
// there are automata, and by testing where there are not.
func (p *Problem) compare(c *candidate) *comparison {
	l := &comparison{evidence: p.noEvidence(), counts: p.noCounts()}
	j := p.judge(p.share(answerSteps))
	if err := l.prove(j, c); err != nil {
		l.tooLarge = true
		return l
	}
	if p.table != nil {
		l.enumerate(p, c)
	}
	l.proved = l.proved && c.reach == automaton.Always
	if !l.proved {
		l.test(j, c)
	}
	l.AssignmentFaults = j.AssignmentFaults
	if !l.proved {
		l.evidence = p.confirmed(l.evidence, &l.AssignmentFaults)
	}
	return l
}

// shares returns the shares of the language, which c is an answer of.
func (l *comparison) shares(p *Problem, c *candidate) *Shares {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.scored == nil {
		l.scored, l.counts = p.shares(c, l.counts), counts{}
	}
	return l.scored
}
