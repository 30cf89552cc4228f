package delivery

import (
	"path"
	"slices"
	"strings"

	"rexgrade/grader/internal/lazy"
)

// Moodle puts one of these before each file, as its folder or as the start of
// its name (mod/assign/classes/downloader.php, and locallib.php in older versions):
//
//	Full Name_participant_assignsubmission_file
//	Participant_participant_assignsubmission_file    with anonymous marking
//	Group_group_assignsubmission_file                whose number is no participant's
//	Group-Full Name_participant_assignsubmission_file    a copy for each member, in older versions
//
// Typed answers have onlinetext in place of file.
var moodle = platform{
	name:       "moodle",
	evidence:   moodleEvidence,
	claim:      claimMoodle,
	filesLook:  "names such as Student One_201_assignsubmission_file",
	layout:     moodleLayout,
	sheetLooks: `the columns of a quiz's responses report, such as Grade/10.00 and "Response 1"`,
}

// moodleName has no number for the default group, of those who are in none.
var moodleName = lazy.Regexp(`^(.+?)(?:_(\d+))?_+assignsubmission_(file|onlinetext|[a-z]+)_?(.*)$`)

func matchMoodle(name string) []string {
	if !strings.Contains(name, "_assignsubmission_") {
		return nil
	}
	return moodleName().FindStringSubmatch(name)
}

func moodleEvidence(entries []entry) (count int) {
	for _, e := range entries {
		if matchMoodle(e.name) != nil {
			count++
		}
	}
	return count
}

func claimMoodle(entries []entry) (c claims) {
	names := map[string]string{} // by owner
	for _, e := range entries {
		m := matchMoodle(e.name)
		if m == nil {
			c.strays = append(c.strays, e)
			continue
		}
		name, number, own := m[1], m[2], m[4]
		if m[3] == "onlinetext" && !e.isFolder && (path.Ext(own) == "" || path.Ext(own) == ".html") {
			own = "onlinetext.html"
		}
		u := upload{Student: Student{ID: name, PlatformID: number}, owner: number + "/" + name, files: e.renamed(own)}
		names[u.owner] = name
		c.uploads = append(c.uploads, u)
	}
	kind := moodleKindOf(names)
	for i := range c.uploads {
		u := &c.uploads[i]
		u.Name = u.ID
		if kind.areMembers {
			_, u.Name = splitMoodleMember(u.ID)
		}
		u.Group = kind.areGroups || u.PlatformID == "" || groupWords.isIn(u.Name)
		if !u.Group && (kind.areAnonymous || moodleAnonymous.has(u.Name)) {
			u.Name = ""
		}
	}
	return c
}

// A moodleKind is what all the names of one download are.
type moodleKind struct{ areGroups, areMembers, areAnonymous bool }

//nolint:misspell // The words are in several languages.
var moodleAnonymous = vocabularyOf(`Participant, Participante, Partecipante, Teilnehmer, Teilnehmer/in, Deelnemer, Deltagare, Uczestnik, Участник`)

func moodleKindOf(names map[string]string) moodleKind {
	groups, members := 0, 0
	distinct, membersGroups := map[string]bool{}, map[string]bool{}
	for _, name := range names {
		distinct[name] = true
		if groupWords.isIn(name) {
			groups++
		}
		if group, _ := splitMoodleMember(name); group != "" {
			members++
			membersGroups[group] = true
		}
	}
	areMembers := members == len(names) && (groups > 0 || len(membersGroups) < members)
	kind := moodleKind{areMembers: areMembers, areGroups: !areMembers && 2*groups >= len(names)}
	for name := range distinct {
		kind.areAnonymous = len(distinct) == 1 && len(names) > 1 && !strings.Contains(name, " ")
	}
	return kind
}

// splitMoodleMember cuts "Group-Full Name" at the first hyphen that a person's name follows. Without one, group is "".
func splitMoodleMember(name string) (group, member string) {
	for i, r := range name {
		if r != '-' {
			continue
		}
		rest := name[i+1:]
		first, _, hasSpace := strings.Cut(rest, " ")
		isPerson := hasSpace && len(first) > 1 && !strings.ContainsAny(first, digits) && !groupWords.isIn(rest)
		if isPerson || moodleAnonymous.has(rest) {
			return name[:i], rest
		}
	}
	return "", name
}

var (
	moodleGrade    = lazy.Regexp(`^\pL[\pL\pM ]*/ ?\d+(?:[.,]\d+)?$`)
	moodleNumbered = lazy.Regexp(`^(\D+?)\s*(\d+[a-z]?)$`)

	moodleResponse = vocabularyOf(`Response, Antwort, Réponse, Respuesta, Resposta, Risposta, Antwoord, Odpowiedź, Odpověď, Svar, Vastaus, Ответ, 解答, 回答`)
	moodleWording  = vocabularyOf(`Question, Frage, Pregunta, Questão, Pergunta, Domanda, Vraag, Pytanie, Otázka, Fråga, Kysymys, Вопрос, 問題`)
	moodleState    = vocabularyOf(`State, Status, Statut, État, Estado, Situação, Stato, Stan, Stav, Состояние`)
	moodleOpen     = vocabularyOf(`In progress, Overdue, Never submitted, Not started, In Bearbeitung, Überfällig, Nie abgegeben,
		En cours, En retard, Jamais envoyé, En curso, Nunca presentó, In corso, Bezig`)
)

// moodleLayout reads a quiz's responses report (mod/quiz/report/responses). It starts with the student's names.
// Each question has up to three numbered columns: its wording, the response and the right answer.
func moodleLayout(t table) (layout, bool) {
	grade := slices.IndexFunc(t.header.cells, func(heading string) bool { return moodleGrade().MatchString(strings.TrimSpace(heading)) })
	state := -1
	var numbers []string
	columns := map[string][]int{} // by number
	for column := range t.header.cells {
		m := moodleNumbered().FindStringSubmatch(t.heading(column))
		switch {
		case m != nil && column > grade:
			if columns[m[2]] == nil {
				numbers = append(numbers, m[2])
			}
			columns[m[2]] = append(columns[m[2]], column)
		case state < 0 && moodleState.has(t.heading(column)):
			state = column
		}
	}
	l := newLayout()
	isNamed := false
	for _, number := range numbers {
		q, isResponse := moodleQuestion(t, columns[number])
		q.number = number
		l.questions, isNamed = append(l.questions, q), isNamed || isResponse
	}
	if len(numbers) == 0 || grade < 0 && state < 0 {
		return l, false
	}
	first := columns[numbers[0]][0]
	for column := range first - 1 {
		// The time of completion follows that of the start.
		isPair := t.most(column, isWrittenTime) && (t.most(column+1, isWrittenTime) || len(t.values(column+1)) == 0)
		if isPair && l.time < 0 {
			l.time = column + 1
		}
	}
	if !isNamed && (grade < 0 || l.time < 0) {
		return l, false
	}
	l.name = source{1, 0}
	l.isUnfinished = func(r row) bool { return moodleOpen.has(r.cell(state)) || l.time >= 0 && r.value(l.time) == "" }
	l.typed = func(cell string) string {
		if cell == "-" {
			return ""
		}
		return cell
	}
	return l, true
}

// moodleQuestion picks the response among the columns of one number, and reports whether its heading says so.
func moodleQuestion(t table, columns []int) (q question, isNamed bool) {
	named := func(words vocabulary) int {
		return slices.IndexFunc(columns, func(column int) bool { return words.has(moodleNumbered().FindStringSubmatch(t.heading(column))[1]) })
	}
	response := named(moodleResponse)
	isNamed = response >= 0
	if !isNamed {
		response = min(1, len(columns)-1)
		// Of two columns in another language, the response differs more among the students than the right answer does.
		if len(columns) == 2 && named(moodleWording) < 0 && t.distinct(columns[1]) < t.distinct(columns[0]) {
			response = 0
		}
	}
	q = question{column: columns[response], wordingColumn: -1}
	if response > 0 {
		q.wordingColumn = columns[response-1]
	}
	return q, isNamed
}
