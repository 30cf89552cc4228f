// Package numeral writes numbers for people.
package numeral

import "strconv"

// Grouped writes a count with commas.
func Grouped(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return Grouped(n/1000) + "," + strconv.Itoa(1000 + n%1000)[1:]
}
