// Package stride is the table of an automaton that reads several symbols to a look-up.
// Package scan builds it, and a regexp's generator runs words through it as it makes them.
package stride

// MaxOutcomes bounds the kinds of state that a table tells apart.
const MaxOutcomes = 256

// A Table reads a byte that holds the codes of one, two or four symbols, the first in the lowest bits.
// A code that no symbol has is padding, and changes nothing.
type Table struct {
	// Bits is the size of a code, and Codes has each symbol's.
	Bits  int
	Codes [256]uint8
	// Next has 256 entries for each state, and each is a state times 256. The start is state 0.
	Next []uint32
	// Outcome has the kind of each state.
	Outcome []uint8
}

// Counts is what came of some words.
type Counts struct {
	// Ended has, for each outcome, how many words ended in it.
	Ended [MaxOutcomes]int32
	// Longest is no less than the length of any of them.
	Longest int
}
