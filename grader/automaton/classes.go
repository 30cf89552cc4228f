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
			class = byte(len(seen))
			seen[k] = class
		}
		c.of[i] = class
	}
	c.listMembers(alphabet.Len(), len(seen))
	return c
}

// split returns the classes of an alphabet in which two symbols are together if each of some sets has both or neither.
func split(alphabet *regex.Alphabet, sets []symbolSet) *Classes {
	c, size := &Classes{}, alphabet.Len()
	count := 1
	for i := range sets {
		var renamed [2 * 256]uint16 // by old class and membership, the new class plus one
		count = 0
		for symbol := range size {
			key := 2 * int(c.of[symbol])
			if sets[i].has(byte(symbol)) {
				key++
			}
			if renamed[key] == 0 {
				count++
				renamed[key] = uint16(count)
			}
			c.of[symbol] = byte(renamed[key] - 1)
		}
	}
	c.listMembers(size, count)
	return c
}

// listMembers works out the members of so many classes from the class of each symbol.
func (c *Classes) listMembers(symbols, classes int) {
	var sizes [256]uint16
	for _, class := range c.of[:symbols] {
		sizes[class]++
	}
	room := make([]byte, symbols)
	c.members = make([][]byte, classes)
	for class := range c.members {
		c.members[class], room = room[:0:sizes[class]], room[sizes[class]:]
	}
	for symbol, class := range c.of[:symbols] {
		c.members[class] = append(c.members[class], byte(symbol))
	}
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
