package delivery

import "strings"

// Microsoft Forms numbers its responses, so its ID is no student's. In a quiz, two columns follow each question:
//
//	ID, Start time, Completion time, Email, Name, Total points, Question, Points - Question, Feedback - Question
//
// Its own words are in the language of the form's owner. Without a sign-in, the address is "anonymous".
var microsoftForms = platform{
	name:       "microsoft-forms",
	layout:     microsoftFormsLayout,
	sheetLooks: "the first columns ID, Start time and Completion time",
}

var microsoftStart = vocabularyOf(`Start time, Heure de début, Startzeit, Hora de inicio, Ora di inizio, Begintijd, Starttid, 开始时间, 開始時刻`)

func microsoftFormsLayout(t table) (layout, bool) {
	const response, start, completion, name = 0, 1, 2, 4
	hasTimes := t.most(start, isTime) && t.most(completion, isTime)
	if keyOf(t.heading(response)) != "id" || !hasTimes && !microsoftStart.has(t.heading(start)) {
		return layout{}, false
	}
	l := newLayout()
	l.marks[response] = true
	if hasTimes {
		l.time, l.name = completion, source{name}
	}
	for column := range t.header.cells {
		for _, near := range []int{column - 2, column - 1, column + 1, column + 2} {
			if t.heading(column) != "" && strings.HasSuffix(t.heading(near), " - "+t.heading(column)) {
				l.marks[near] = true
			}
		}
	}
	return l, true
}
