package answer

import "rexgrade/grader/regex"

// shape hashes what decides the odds of a regexp's words. Brackets, the order of a
// union's branches and an ε inside a concatenation do not.
func shape(r *regex.Regexp) uint64 {
	hash := uint64(r.Op())
	switch r.Op() {
	case regex.OpUnion:
		hash += sumOfBranches(r)
	case regex.OpStar, regex.OpRepeat:
		least, most := r.Bounds()
		hash = mix(mix(uint64(least))+uint64(most)) + shape(r.Parts()[0])
	case regex.OpConcat:
		hash = extend(hash, r)
	default:
		for _, symbol := range r.Symbols() {
			hash += mix(uint64(symbol))
		}
	}
	return mix(hash)
}

func sumOfBranches(r *regex.Regexp) (sum uint64) {
	if r.Op() != regex.OpUnion {
		return shape(r)
	}
	for _, part := range r.Parts() {
		sum += sumOfBranches(part)
	}
	return sum
}

// extend adds the factors of a concatenation to a hash, in order.
func extend(hash uint64, r *regex.Regexp) uint64 {
	switch r.Op() {
	case regex.OpEmpty:
		return hash
	case regex.OpConcat:
		for _, part := range r.Parts() {
			hash = extend(hash, part)
		}
		return hash
	default:
		return mix(hash) + shape(r)
	}
}

func mix(x uint64) uint64 {
	x = (x + 1) * 0x9e3779b97f4a7c15
	return x ^ x>>29
}
