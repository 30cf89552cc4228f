package predicate

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

func TestHelpersAgreeWithTheStandardLibrary(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	draw := func(longest int) (word string) {
		for range random.IntN(longest + 1) {
			word += strconv.Itoa(random.IntN(3))
		}
		return word
	}
	for range 200 {
		word, piece, base, modulus := draw(70), "1"+draw(2), 3+random.IntN(14), 1+random.IntN(1000)
		value, _ := new(big.Int).SetString("0"+word, base)
		overlapping := 0
		for i := range word {
			if strings.HasPrefix(word[i:], piece) {
				overlapping++
			}
		}
		var runs []string
		for _, run := range regexp.MustCompile("2+").FindAllString(word, -1) {
			runs = append(runs, strconv.Itoa(len(run)))
		}
		for _, claim := range []string{
			fmt.Sprintf("remainder(w, %d, %d) == %v", base, modulus, value.Mod(value, big.NewInt(int64(modulus)))),
			fmt.Sprintf("occurrences(w, %q) == %d", piece, overlapping),
			fmt.Sprintf("hasSubsequence(w, %q) == %v", piece, regexp.MustCompile(strings.Join(strings.Split(piece, ""), ".*")).MatchString(word)),
			fmt.Sprintf(`join(map(runs(w, "2"), string(#)), " ") == %q`, strings.Join(runs, " ")),
			"reversed(reversed(w)) == w and len(prefixes(w)) == len(w) + 1",
		} {
			if got, err := holds(t, claim, word); !got || err != nil {
				t.Fatalf("%s is false for %q: %v", claim, word, err)
			}
		}
	}
}
