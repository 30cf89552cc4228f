// Package levenshtein measures how different two texts are.
package levenshtein

// Distance returns the fewest characters that must be added, dropped or replaced to make a into b.
func Distance[Character byte | rune](a, b []Character) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		diagonal := row[0]
		row[0]++
		for j := range b {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
