package automaton

import (
	"slices"
	"sync"
)

// A scratch hands out the numbers that one algorithm works on. Its memory is used again by later ones.
type scratch struct {
	memory [1 << 13]int32
	used   int
}

var scratches = sync.Pool{New: func() any { return new(scratch) }}

func newScratch() *scratch {
	s, _ := scratches.Get().(*scratch)
	return s
}

// zeros returns numbers that are valid until the scratch is released.
func (s *scratch) zeros(n int) []int32 {
	if n > len(s.memory)-s.used {
		return make([]int32, n)
	}
	s.used += n
	return s.memory[s.used-n : s.used : s.used]
}

func (s *scratch) release() {
	clear(s.memory[:s.used])
	s.used = 0
	scratches.Put(s)
}

// withRoom returns a list that has room for n more. It doubles a full one, where append would copy a long one many more times.
func withRoom[T any](list []T, n int) []T {
	if cap(list)-len(list) >= n {
		return list
	}
	return slices.Grow(list, len(list)+n)
}
