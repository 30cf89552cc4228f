package delivery

import "strings"

// Google Forms starts each row with its time. In a quiz, two columns follow each question:
//
//	Timestamp, Username, Total score, Question, Question [Score], Question [Feedback]
//
// Its own words are in the language of the form's owner.
var googleForms = platform{
	name:       "google-forms",
	layout:     googleFormsLayout,
	sheetLooks: "a first column such as Timestamp",
}

var googleTimestamp = vocabularyOf(`Timestamp, Horodateur, Horodatage, Zeitstempel, Marca temporal, Marca de tiempo, Carimbo de data/hora,
	Informazioni cronologiche, Tijdstempel, Tidsstämpel, Tidsstempel, Tidsmerke, Aikaleima, Sygnatura czasowa, Časová značka, Zaman damgası,
	Отметка времени, Позначка часу, Dấu thời gian, Cap waktu, タイムスタンプ, 时间戳记, 時間戳記, 타임스탬프`)

func googleFormsLayout(t table) (layout, bool) {
	l := newLayout()
	l.time = 0
	for column := range t.header.cells {
		isMark := func(next int) bool {
			return strings.HasPrefix(t.heading(next), t.heading(column)+" [") && strings.HasSuffix(t.heading(next), "]")
		}
		if isMark(column+1) && isMark(column+2) {
			l.marks[column+1], l.marks[column+2] = true, true
		}
	}
	return l, googleTimestamp.has(t.heading(0)) || len(l.marks) > 0 && t.most(0, isWrittenTime)
}
