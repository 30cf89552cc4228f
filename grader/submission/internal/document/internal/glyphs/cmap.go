package glyphs

import "rexgrade/grader/submission/internal/document/internal/pdffile"

const (
	// A font has at most this many glyphs, so no range of codes is longer.
	maxCodes = 1 << 16
	// A code has at most this many bytes.
	maxCodeLength = 4
	// One glyph stands for at most this many bytes of UTF-16: a ligature, or a long emoji.
	maxMappedBytes = 64
)

// A cmap says how a font's strings split into codes, and what each code stands for.
type cmap struct {
	lengths map[byte]int // of a code, by its first byte
	texts   map[int]string
	numbers map[int]int // of glyphs
}

func (m cmap) codeLength(first byte) int {
	if length := m.lengths[first]; length > 0 {
		return length
	}
	return 2
}

func codeOf(bytes string) int {
	code := 0
	for i := range min(len(bytes), maxCodeLength) {
		code = code<<8 | int(bytes[i])
	}
	return code
}

// readCMap reads a stream. Anything else gives an empty map.
func readCMap(stream pdffile.Value, spend func(steps int) bool) cmap {
	m := cmap{lengths: map[byte]int{}, texts: map[int]string{}, numbers: map[int]int{}}
	data, _ := stream.Data() // Without its map a font's glyphs are unknown, which shows.
	scanner := pdffile.NewScanner(data, spend)
	section := ""
	var entry []pdffile.Value
	for v, ok := scanner.Next(); ok; v, ok = scanner.Next() {
		if v.Kind == pdffile.Keyword {
			section, entry = v.Text, entry[:0]
			continue
		}
		entry = append(entry, v)
		switch {
		case len(entry) == 2 && section == "begincodespacerange":
			m.addCodeSpace(entry[0].Text, v.Text)
			spend(entrySteps * len(m.lengths))
		case len(entry) == 2 && (section == "beginbfchar" || section == "begincidchar"):
			m.addRange(codeOf(entry[0].Text), codeOf(entry[0].Text), v, spend)
		case len(entry) == 3 && (section == "beginbfrange" || section == "begincidrange"):
			m.addRange(codeOf(entry[0].Text), codeOf(entry[1].Text), v, spend)
		case len(entry) < 3:
			continue
		}
		entry = entry[:0]
	}
	return m
}

func (m cmap) addCodeSpace(low, high string) {
	if low == "" || high == "" {
		return
	}
	for first := int(low[0]); first <= int(high[0]); first++ {
		m.lengths[byte(first)] = min(len(low), maxCodeLength)
	}
}

// addRange maps codes to the items of an array, or to the numbers or texts that count up from the target.
func (m cmap) addRange(first, last int, target pdffile.Value, spend func(steps int) bool) {
	count := min(max(last-first+1, 0), maxCodes)
	if target.Kind == pdffile.Array {
		count = min(count, target.Len())
	}
	if len(target.Text) > maxMappedBytes || !spend(count*(entrySteps+len(target.Text)/2)) {
		return
	}
	start := []rune(pdffile.UTF16(target.Text))
	for i := range count {
		switch {
		case target.Kind == pdffile.Number:
			m.numbers[first+i] = target.Int() + i
		case target.Kind == pdffile.Array && len(target.Index(i).Text) <= maxMappedBytes:
			m.texts[first+i] = pdffile.UTF16(target.Index(i).Text)
		case target.Kind == pdffile.String && len(start) > 0:
			m.texts[first+i] = string(start)
			start[len(start)-1]++
		}
	}
}
