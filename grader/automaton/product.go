package automaton

// maxProductCells bounds the table of a product. It lets an automaton at
// MaxStates meet the automaton of an ordinary exercise.
const maxProductCells = 2_000_000

// Intersect returns a DFA of the words in both a and b, which must share an alphabet.
func Intersect(a, b *DFA) (*DFA, error) { return product(a, b, func(x, y bool) bool { return x && y }) }

// Union returns a DFA of the words in a or b, which must share an alphabet.
func Union(a, b *DFA) (*DFA, error) { return product(a, b, func(x, y bool) bool { return x || y }) }

// Minus returns a DFA of the words in a and not in b, which must share an alphabet.
func Minus(a, b *DFA) (*DFA, error) { return product(a, b, func(x, y bool) bool { return x && !y }) }

// Differences returns Minus(a, b) and Minus(b, a), for the work of one.
func Differences(a, b *DFA) (onlyA, onlyB *DFA, err error) {
	table, pairs, err := pairUp(a, b, -1)
	if err != nil {
		return nil, nil, err
	}
	return table.accepting(a, b, pairs, func(x, y bool) bool { return x && !y }),
		table.accepting(a, b, pairs, func(x, y bool) bool { return y && !x }), nil
}

func product(a, b *DFA, final func(inA, inB bool) bool) (*DFA, error) {
	dead := -1
	for state := 0; state < len(a.final) && dead < 0 && !final(false, true); state++ {
		if !a.final[state] && a.Settled(state) {
			dead = state
		}
	}
	table, pairs, err := pairUp(a, b, int32(dead))
	if err != nil {
		return nil, err
	}
	return table.accepting(a, b, pairs, final), nil
}

type pair struct{ a, b int32 }

func (d DFA) accepting(a, b *DFA, pairs []pair, final func(inA, inB bool) bool) *DFA {
	d.final = make([]bool, len(pairs))
	for i, p := range pairs {
		d.final[i] = final(a.final[p.a], b.final[p.b])
	}
	return &d
}

// pairUp returns the transitions between the pairs of states that words reach.
// Once a is in the state dead, if there is one, b is not followed.
func pairUp(a, b *DFA, dead int32) (*DFA, []pair, error) {
	d := &DFA{alphabet: a.alphabet, classes: a.classes.Refine(a.alphabet, b.classes)}
	pairs := append(make([]pair, 0, 2*(len(a.final)+len(b.final))), pair{})
	d.next = make([]int32, 0, cap(pairs)*len(d.classes.members))
	// Small automata get a slot for each pair. Of large ones, most states of a meet one state of b,
	// so each has a slot for its first meeting, and only the others need a map.
	const fewPairs = 512
	stride, slots := int32(0), len(a.final)
	if len(a.final)*len(b.final) <= fewPairs {
		stride, slots = int32(len(a.final)), len(a.final)*len(b.final)
	}
	first := append(make([]int32, 0, fewPairs), make([]int32, slots)...) // the number of a pair, plus one
	first[0] = 1
	others := map[pair]int32{}
	for i := 0; i < len(pairs); i++ {
		if len(d.next) > maxProductCells {
			return nil, nil, ErrTooLarge
		}
		rowA, rowB := a.row(pairs[i].a), b.row(pairs[i].b)
		for _, members := range d.classes.members {
			target := pair{rowA[a.classes.of[members[0]]], rowB[b.classes.of[members[0]]]}
			if target.a == dead {
				target.b = 0
			}
			slot := target.a + stride*target.b
			number := first[slot]
			if number == 0 {
				pairs = append(pairs, target)
				number = int32(len(pairs))
				first[slot] = number
			} else if pairs[number-1] != target {
				number = others[target]
				if number == 0 {
					pairs = append(pairs, target)
					number = int32(len(pairs))
					others[target] = number
				}
			}
			d.next = append(d.next, number-1)
		}
	}
	return d, pairs, nil
}
