package delivery

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// fold returns a text in lower case and without accents.
func fold(text string) string {
	const firstAccent, lastAccent = '\u0300', '\u036f'
	return norm.NFC.String(strings.Map(func(r rune) rune {
		if firstAccent <= r && r <= lastAccent {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(text)))
}

// wordsOf returns the folded runs of letters and digits in a text.
func wordsOf(text string) []string {
	return strings.FieldsFunc(fold(text), func(r rune) bool { return !unicode.In(r, unicode.L, unicode.N, unicode.M) })
}

// keyOf returns what is compared of a heading or a word: its folded letters and digits.
func keyOf(text string) string { return strings.Join(wordsOf(text), "") }

// A vocabulary is a set of words or headings, which are compared by their keys.
type vocabulary map[string]bool

// vocabularyOf returns the vocabulary of a list with commas.
func vocabularyOf(list string) vocabulary {
	v := vocabulary{}
	for word := range strings.SplitSeq(list, ",") {
		v[keyOf(word)] = true
	}
	return v
}

func (v vocabulary) has(text string) bool { return v[keyOf(text)] }

// isIn reports whether a text has one of the vocabulary's words, perhaps with a number after it.
func (v vocabulary) isIn(text string) bool {
	return slices.ContainsFunc(wordsOf(text), func(word string) bool { return v[strings.TrimRight(word, digits)] })
}

const digits = "0123456789"

func isNumber(text string) bool { return text != "" && strings.Trim(text, digits) == "" }

// groupWords mark the name of a group. The platforms' file names have no other sign of one.
var groupWords = vocabularyOf(`team, group, pair, squad, gruppe, groupe, équipe, binôme, grupo, equipo, equipa, gruppo, squadra,
	groep, grupp, grupa, skupina, ryhmä, группа, команда, 小组, グループ`)

// nameKey is equal for names with the same words, whatever their case, accents and order.
func nameKey(name string) string {
	words := wordsOf(name)
	slices.Sort(words)
	return strings.Join(words, " ")
}
