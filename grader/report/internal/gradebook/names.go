package gradebook

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// maxNameWords is how many words of a name are compared. No person has more,
// and the work of a comparison grows with the square of their number.
const maxNameWords = 16

// A name is a person's or a group's, ready to be compared.
type name struct {
	written string
	// plain has the letters without their accents. The variants are the other
	// ways in which a system that has only ASCII may write the name.
	plain    spelling
	variants []spelling

	isASCII, hasLatin, hasOtherScript bool
	// isAnonymous is true of the word that a platform puts in place of a hidden name.
	isAnonymous bool
}

// A spelling is a name's words in lower case.
type spelling struct {
	words []string
	// family has the words of the family name, less those such as "van".
	family []string
	// squeezed is the words run together.
	squeezed string
}

var (
	// baseLetters replaces the letters that are not a base letter and an accent in Unicode.
	baseLetters = strings.NewReplacer("ß", "ss", "æ", "ae", "œ", "oe", "ø", "o", "đ", "d", "ð", "d", "þ", "th", "ł", "l", "ı", "i", "ħ", "h")
	// digraphs replaces the letters that are often written as two.
	digraphs = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "å", "aa", "ø", "oe", "đ", "dj")
	// apostrophes do not end a word.
	apostrophes = strings.NewReplacer("'", "", "’", "", "ʼ", "", "`", "")
	// particles are too common in family names to tell two families apart.
	particles = []string{"al", "bin", "da", "de", "del", "den", "der", "di", "dos", "el", "la", "van", "von", "jr", "sr", "ii", "iii"}
	// groupWord finds "team" or "group" in some main languages, or a number at the end, in a squeezed name.
	groupWord = regexp.MustCompile(`team|group|grup|groep|equip|squad|группа|команда|组|組|班|^\pL*\d+\pL?$`)
)

func parseName(written string) name {
	n := name{written: singleSpaced(norm.NFC.String(written)), isASCII: true}
	lower := apostrophes.Replace(strings.ToLower(n.written))
	for _, r := range lower {
		isLatin := unicode.Is(unicode.Latin, r)
		n.isASCII = n.isASCII && r <= unicode.MaxASCII
		n.hasLatin = n.hasLatin || isLatin
		n.hasOtherScript = n.hasOtherScript || unicode.IsLetter(r) && !isLatin
	}
	n.plain = spell(withoutAccents(lower))
	if !n.isASCII {
		n.variants = []spelling{spell(withoutAccents(digraphs.Replace(lower))), spell(onlyASCII(lower)), spell(onlyASCII(withoutAccents(lower)))}
	}
	word := strings.TrimRight(n.written, digits+" _")
	// LATE is all that is left before the number where Canvas has reduced a name to nothing.
	n.isAnonymous = word == "LATE" || isOneOf(word, "anon", "anonymous") || isOneOf(word, moodleParticipants...)
	return n
}

func withoutAccents(s string) string {
	const firstAccent, lastAccent = '\u0300', '\u036f'
	return strings.Map(func(r rune) rune {
		if firstAccent <= r && r <= lastAccent {
			return -1
		}
		return r
	}, baseLetters.Replace(norm.NFKD.String(s)))
}

func onlyASCII(s string) string {
	return strings.Map(func(r rune) rune {
		if r > unicode.MaxASCII {
			return -1
		}
		return r
	}, s)
}

// spell takes the family name to be what is before a comma, or else the last word.
func spell(s string) spelling {
	words := wordsOf(s)
	beforeComma, _, hasComma := strings.Cut(s, ",")
	family := slices.DeleteFunc(wordsOf(beforeComma), func(word string) bool { return slices.Contains(particles, word) })
	if !hasComma && len(family) > 1 {
		family = family[len(family)-1:]
	}
	return spelling{words: words, family: family, squeezed: strings.Join(words, "")}
}

func wordsOf(s string) []string {
	words := strings.FieldsFunc(s, func(r rune) bool { return !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) })
	return words[:min(len(words), maxNameWords)]
}

// isFull reports whether a name is more than a given or a family name. Some scripts put no space between the two.
func (n name) isFull() bool { return len(n.plain.words) > 1 || n.hasOtherScript }

// looksLikeGroup reports whether the name on some work has a word such as "team" or a number, unlike that in a row.
func looksLikeGroup(work, row name) bool {
	return groupWord.MatchString(work.plain.squeezed) && !strings.ContainsAny(row.written, digits)
}

// A likeness is how well two names agree, from worst to best.
type likeness int

const (
	otherName    likeness = iota
	incomparable          // one is absent, hidden, or in another script
	sameFamily            // the given names differ, as with a nickname
	partOfName            // one has words that the other lacks, such as a middle name
	sameName              // only the order, the spaces, the letter case or the accents differ
)

// compareNames compares the name on some work with that in a row.
func compareNames(work, row name) likeness {
	if work.plain.squeezed == "" || row.plain.squeezed == "" || work.isAnonymous || row.isAnonymous {
		return incomparable
	}
	best := compareSpellings(work.plain, row.plain)
	if work.isASCII {
		for _, variant := range row.variants {
			best = max(best, compareSpellings(work.plain, variant))
		}
	}
	if row.isASCII {
		for _, variant := range work.variants {
			best = max(best, compareSpellings(variant, row.plain))
		}
	}
	inOtherScripts := work.hasLatin != row.hasLatin && work.hasOtherScript != row.hasOtherScript
	if inOtherScripts {
		return max(best, incomparable)
	}
	return best
}

func compareSpellings(work, row spelling) likeness {
	if work.squeezed == "" || row.squeezed == "" {
		return otherName
	}
	workIsMade, rowIsMade := isMadeOf(work.squeezed, row.words), isMadeOf(row.squeezed, work.words)
	switch {
	case (workIsMade || rowIsMade) && len(work.squeezed) == len(row.squeezed):
		return sameName
	case workIsMade || rowIsMade:
		return partOfName
	case len(work.words) == 1:
		return compareSqueezed(work.squeezed, row)
	case len(work.family) > 0 && slices.Contains(row.family, work.family[0]),
		len(row.family) > 0 && slices.Contains(work.family, row.family[0]):
		return sameFamily
	}
	return otherName
}

// compareSqueezed compares a name as Canvas's downloads have it, "lastfirst", with one that it is not made of.
func compareSqueezed(squeezed string, row spelling) likeness {
	// A family name that is only this much longer is another one, and not a double name.
	const shortestWord = 3
	if len(row.family) == 0 {
		return otherName
	}
	leading := row.family[0]
	if at := slices.Index(row.words, leading); at > 0 && slices.Contains(particles, row.words[0]) {
		leading = strings.Join(row.words[:at+1], "")
	}
	rest, sharesFamily := strings.CutPrefix(squeezed, leading)
	if !sharesFamily || strings.IndexAny(rest, digits) == 0 {
		return otherName
	}
	for _, word := range row.words {
		between, endsWithWord := strings.CutSuffix(rest, word)
		if endsWithWord && between != "" && len(between) < shortestWord && len(word) >= shortestWord {
			return otherName
		}
	}
	return sameFamily
}

// isMadeOf reports whether a text is some of the words run together in any order, each at most once.
func isMadeOf(text string, words []string) bool {
	var used [maxNameWords]bool
	for text != "" {
		longest := -1
		for i, word := range words {
			if !used[i] && strings.HasPrefix(text, word) && (longest < 0 || len(word) > len(words[longest])) {
				longest = i
			}
		}
		if longest < 0 {
			return false
		}
		used[longest] = true
		text = text[len(words[longest]):]
	}
	return true
}
