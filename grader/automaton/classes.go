package automaton

import "rexgrade/grader/regex"

// Classes is a partition of an alphabet into groups of symbols that behave
// alike. The groups are in the order of their first symbols.
type Classes struct {
	of      [256]byte
	members [][]byte
}

// Group returns the classes in which two symbols are together if their keys are equal.
func Group[K comparable](alphabet *regex.Alphabet, key func(symbol byte) K) *Classes {
	c := &Classes{}
	seen := map[K]byte{}
	for i := range alphabet.Len() {
		k := key(byte(i))
		class, ok := seen[k]
		if !ok {
			class = byte(len(c.members))
			seen[k], c.members = class, append(c.members, nil)
		}
		c.of[i], c.members[class] = class, append(c.members[class], byte(i))
	}
	return c
}

// Members returns the symbols of each class. The caller must not change them.
func (c *Classes) Members() [][]byte { return c.members }

// Refine returns the classes of the symbols that are together in both c and other.
func (c *Classes) Refine(alphabet *regex.Alphabet, other *Classes) *Classes {
	switch {
	case len(c.members) == alphabet.Len() || len(other.members) == 1 || c.of == other.of:
		return c
	case len(other.members) == alphabet.Len() || len(c.members) == 1:
		return other
	}
	return Group(alphabet, func(symbol byte) uint32 { return uint32(c.of[symbol])<<8 | uint32(other.of[symbol]) })
}
