package grader

import (
	"crypto/sha256"
	"encoding/hex"
	"sync"

	"rexgrade/grader/automaton"
)

// A language is all that follows from an answer's language, however the answer is written.
type language struct {
	name   string
	proved bool
	// tooLarge is true if the automaton cannot be paired with the problem's.
	tooLarge bool
	// unconfirmed is true if automata found a difference that was too long for the predicates.
	unconfirmed                   bool
	enumerated, misjudged, probed int
	evidence                      evidence
	trouble

	counts counts
	// A tested language is scored only once some answer of it is found wrong.
	scored *shares
	mutex  sync.Mutex
}

type languageID [sha256.Size]byte

// A languageCache holds the languages of one problem's answers.
type languageCache struct {
	mutex   sync.Mutex
	entries map[languageID]func() *language
}

// get returns the comparison of a minimal automaton, and makes it only the first time.
func (cache *languageCache) get(p *problem, c *candidate) *language {
	id := languageID(sha256.Sum256([]byte(c.dfa.Key())))
	cache.mutex.Lock()
	entry, ok := cache.entries[id]
	if !ok {
		entry = sync.OnceValue(func() *language {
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
func (p *problem) compare(c *candidate) *language {
	l := &language{evidence: p.noEvidence(), counts: p.noCounts()}
	j := p.judge(answerSteps)
	if err := l.prove(j, c); err != nil {
		l.tooLarge = true
		return l
	}
	if p.table != nil {
		l.enumerate(p, c)
	}
	if l.proved = l.proved && c.reach == automaton.Always; !l.proved {
		l.test(j, c)
	}
	l.trouble = j.trouble
	if !l.proved {
		l.evidence = p.confirmed(l.evidence, &l.trouble)
	}
	return l
}

// shares returns the score of the language, which c is an answer of.
func (l *language) shares(p *problem, c *candidate) *shares {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.scored == nil {
		l.scored, l.counts = p.score(c, l.counts), counts{}
	}
	return l.scored
}
