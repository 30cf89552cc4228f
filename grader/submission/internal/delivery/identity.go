package delivery

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"rexgrade/grader/internal/lazy"
)

// A source is the columns that together give an id or a name, such as a first and a last name.
type source []int

func (columns source) of(r row) string {
	var parts []string
	for _, column := range columns {
		if value := r.value(column); value != "" {
			parts = append(parts, value)
		}
	}
	return strings.Join(parts, " ")
}

// identities are the ways to tell a sheet's students apart. In each list, the surest comes first.
type identities struct{ ids, names, logins []source }

// The headings of the columns that may say whose a row is.
var (
	emailColumn = lazy.Regexp(`(?i)e-?mail|courriel|correo`)
	loginColumn = lazy.Regexp(`(?i)user ?name|login|net ?id|(student|sis|user)[ _-]*(id|number|no\b)|id number|matri`)
	idColumn    = lazy.Regexp(`(?i)^id$`)
	nameColumn  = lazy.Regexp(`(?i)^(student|(your |full |student'?s? ?_?)*name|nom|nombre)\W*$`)

	firstNameColumn = lazy.Regexp(`(?i)^((first|given)[ _]?name|vorname|pr[ée]nom\W*$|voornaam|imię|förnamn|имя$)`)
	lastNameColumn  = lazy.Regexp(`(?i)^((last|family)[ _]?name|surname|nachname|nom de famille|apellido|cognome|sobrenome|achternaam|nazwisko|efternamn|фамилия$)`)

	// otherLoginColumn and otherNameColumn are less sure, so they give the id only where the above do not.
	otherLoginColumn = lazy.Regexp(`(?i)nom d.utilisateur|benutzername|nutzername|nombre de usuario|nome (de usu|utente)|gebruikersnaam|` +
		`num[ée]ro d.([ée]tudiant|identification)|n[úu]mero de (id|estudiante)|id-nummer|studentnummer|^roll$|roll (no|number)|^[su]id$|学号|学籍番号|학번`)
	otherNameColumn = lazy.Regexp(`(?i)^(name\d|naam|nome|namn|navn|姓名|氏名|名前|이름|фио)\W*$|your (full )?name|^(full )?name \(|first and last name|` +
		`nom (complet|et prénom)|prénom et nom|nombre (completo|y apellido)|nome (completo|e cognome)|vor- und nachname|vollständiger name`)

	// bystanders mark a heading that is about someone or something other than the student.
	bystanders = vocabularyOf(`partner, partners, teammate, teammates, collaborator, collaborators, instructor, teacher, professor, lecturer,
		tutor, TA, grader, advisor, parent`)
	// sectionWords mark the id or the name of a part of the course.
	sectionWords = vocabularyOf(`section, sections`)
	scoreWords   = vocabularyOf(`score, points, grade, total, marks, Punkte, Gesamtpunktzahl, puntuación, puntos, pontuação, punteggio`)
)

// The values that tell what a column holds.
var (
	address    = lazy.Regexp(`^[^\s@]+@[^\s@]+$`)
	scoreValue = lazy.Regexp(`^(?:[-\d.,]+ ?/ ?[\d.,]+|-?\d{1,3}[.,]\d+|[\d.,]+ ?%)$`)
	replies    = vocabularyOf(`yes, no, true, false, maybe, ok, oui, non, ja, nein, nee, nej, sí, sim, não, tak, nie, да, нет, はい, いいえ, 是, 否`)
)

// isReply reports an answer to a question of yes or no, such as "No, thanks".
func isReply(value string) bool {
	first, rest, _ := strings.Cut(value, " ")
	return replies.has(first) && (rest == "" || strings.HasSuffix(first, ",") || strings.EqualFold(first, "yes") || strings.EqualFold(first, "no"))
}

func isScoreOrTime(value string) bool { return scoreValue().MatchString(value) || isWrittenTime(value) }

func hasDigit(value string) bool { return strings.ContainsAny(value, digits) }

func isOneWord(value string) bool { return !strings.Contains(value, " ") }

// plainHeadings can mean nothing but the student's own login, so their values may have any form.
var plainHeadings = vocabularyOf(`Email, Email address, Courriel, Correo, User name, Login, NetID, Student ID, Student number, User ID, ID number`)

// holdsAddresses reports whether a column has addresses or their first halves, or nothing, or a heading that leaves no doubt.
func (s sheet) holdsAddresses(column int) bool {
	isAddress := func(value string) bool { return address().MatchString(value) || isOneWord(value) && hasDigit(value) }
	return s.most(column, isAddress) || plainHeadings.has(s.heading(column)) || len(s.values(column)) == 0
}

// holdsLogins is holdsAddresses for numbers and user names. Words that many rows share are the choices of a question.
func (s sheet) holdsLogins(column int) bool {
	areWords := s.most(column, isOneWord) && 2*s.distinct(column) > len(s.values(column))
	return areWords || s.most(column, hasDigit) || s.holdsAddresses(column)
}

// candidates returns the columns whose headings and values do not rule out that they say whose a row is.
func (s sheet) candidates() (columns []int) {
	for column, problem := range s.problems {
		heading := s.heading(column)
		isQuestion := slices.ContainsFunc(s.questions, func(q question) bool { return q.column == column || q.wordingColumn == column })
		if problem >= 0 || isQuestion || s.isMark(column) || bystanders.isIn(heading) {
			continue
		}
		// A student's number may look like a score or a date, as 2026/101 does.
		isLoginHeading := plainHeadings.has(heading) || idColumn().MatchString(heading) || loginColumn().MatchString(heading) || otherLoginColumn().MatchString(heading)
		isLogin := isLoginHeading && s.most(column, isOneWord)
		if !s.most(column, isReply) && (isLogin || !s.most(column, isScoreOrTime)) {
			columns = append(columns, column)
		}
	}
	return columns
}

// headed returns the columns that have such a heading, and values that fit it.
func (s sheet) headed(columns []int, heading *regexp.Regexp, fits func(column int) bool) (sources []source) {
	for _, column := range columns {
		if heading.MatchString(s.heading(column)) && !sectionWords.isIn(s.heading(column)) && fits(column) {
			sources = append(sources, source{column})
		}
	}
	return sources
}

// identify returns the ways to tell the students apart. A heading that is asked for is the only source of ids.
func (s *sheet) identify(asked string) (identities, error) {
	who := s.identities
	if who == nil {
		who = s.findIdentities()
	}
	if asked != "" {
		column, err := s.columnNamed(asked)
		if err != nil {
			return identities{}, err
		}
		s.problems[column] = -1
		who.ids = []source{{column}}
		if !slices.ContainsFunc(who.names, func(name source) bool { return slices.Contains(name, column) }) {
			who.logins = slices.Concat(who.ids, who.logins)
		}
	}
	if len(who.ids) == 0 && s.platform == "" {
		return identities{}, errors.New("no column says whose each row is, such as Email, Student ID or Name; --id-column names one")
	}
	return *who, nil
}

func (s sheet) columnNamed(asked string) (int, error) {
	var headings []string
	loose := -1
	for column := range s.header.cells {
		heading := s.heading(column)
		if heading == strings.TrimSpace(asked) {
			return column, nil
		}
		if loose < 0 && keyOf(heading) != "" && keyOf(heading) == keyOf(asked) {
			loose = column
		}
		if heading != "" {
			headings = append(headings, strconv.Quote(heading))
		}
	}
	if loose < 0 {
		return 0, fmt.Errorf("--id-column %q is not a heading; the headings are %s", asked, strings.Join(headings, ", "))
	}
	return loose, nil
}

func anyValues(int) bool { return true }

// halfNames returns the columns of a first and a last name, if the sheet has them apart.
// Beside one half, a column such as Nom, Nombre or Name is the other.
func (s sheet) halfNames(columns []int, names []source) []source {
	first, last := s.headed(columns, firstNameColumn(), anyValues), s.headed(columns, lastNameColumn(), anyValues)
	if len(first) == 0 && len(last) == 0 {
		return nil
	}
	first, last = append(first, names...), append(last, names...)
	if len(first) == 0 || len(last) == 0 {
		return nil
	}
	return []source{{first[0][0], last[0][0]}}
}

// findIdentities chooses the sources of ids, names and logins by their headings and their values.
func (s sheet) findIdentities() *identities {
	columns := s.candidates()
	logins := slices.Concat(s.headed(columns, emailColumn(), s.holdsAddresses), s.headed(columns, loginColumn(), s.holdsLogins))
	numbers, otherLogins := s.headed(columns, idColumn(), anyValues), s.headed(columns, otherLoginColumn(), s.holdsLogins)
	if slices.ContainsFunc(s.header.cells, microsoftStart.has) {
		numbers = nil // the sheet is Microsoft Forms', with its columns moved
	}
	names := s.headed(columns, nameColumn(), anyValues)
	allNames := slices.Concat(names, s.headed(columns, otherNameColumn(), anyValues))
	fullNames := s.halfNames(columns, allNames)
	who := &identities{names: slices.Concat(fullNames, allNames)}
	isNoName := func(column int) bool {
		return !slices.Contains(columns, column) || s.most(column, address().MatchString)
	}
	if len(who.names) == 0 && s.name != nil && !slices.ContainsFunc(s.name, isNoName) {
		who.names = []source{s.name}
	}
	var addresses []source
	for _, column := range columns {
		if s.most(column, address().MatchString) && s.isMostlyFilled(source{column}) {
			addresses = append(addresses, source{column})
		}
	}
	who.ids = s.best(slices.Concat(logins, numbers, names, fullNames, otherLogins, addresses, who.names))
	switch {
	case len(who.ids) == 0 && s.platform == "":
		who.ids = s.leading(columns, maxRowsPerStudent)
	case len(who.ids) == 0:
		who.ids = s.leading(columns, maxFormRowsPerStudent)
	case !s.isMostlyFilled(who.ids[0]):
		// Beside a column for the id, these are likely to be other questions, so they must not join any rows.
		who.ids = append(who.ids, s.leading(columns, 1)...)
	}
	for i, id := range who.ids {
		is := func(other source) bool { return slices.Equal(id, other) }
		// A column of addresses under any heading may be of other people's, so it counts only where it is the id.
		if slices.ContainsFunc(slices.Concat(logins, otherLogins), is) || i == 0 && slices.ContainsFunc(slices.Concat(numbers, addresses), is) {
			who.logins = append(who.logins, id)
		}
	}
	return who
}

func (s sheet) isMostlyFilled(id source) bool {
	filled := 0
	for _, r := range s.rows {
		if id.of(r) != "" {
			filled++
		}
	}
	return 2*filled >= len(s.rows)
}

// best drops the sources that many students share, and moves those that most rows lack to the end.
func (s sheet) best(sources []source) []source {
	var filled, sparse []source
	for _, id := range sources {
		switch {
		case slices.ContainsFunc(slices.Concat(filled, sparse), func(other source) bool { return slices.Equal(id, other) }):
		case slices.ContainsFunc(sources, func(other source) bool { return s.isCoarser(id, other) }):
		case s.isMostlyFilled(id):
			filled = append(filled, id)
		default:
			sparse = append(sparse, id)
		}
	}
	return append(filled, sparse...)
}

// isCoarser reports whether one source tells apart fewer than half as many students as another does, in the rows that have both.
// Counting against the rows would not do, as a student may respond many times.
func (s sheet) isCoarser(id, other source) bool {
	if len(id) == 1 && len(other) == 1 && idColumn().MatchString(s.heading(other[0])) {
		return false // ID may number the rows
	}
	ids, others := map[string]bool{}, map[string]bool{}
	for _, r := range s.rows[:min(len(s.rows), sampleSize)] {
		a, b := nameKey(id.of(r)), nameKey(other.of(r))
		if a != "" && b != "" {
			ids[a], others[b] = true, true
		}
	}
	return 2*len(ids) < len(others)
}

// maxRowsPerStudent is how often students respond on average, at most. Values that repeat more are the choices of a question.
const maxRowsPerStudent = 3

// maxFormRowsPerStudent is lower, as a form is more likely to start with such a question.
const maxFormRowsPerStudent = 1.5

// leading takes all the columns before the answers to say whose a row is, unless their values repeat too often.
func (s sheet) leading(columns []int, repeats float64) []source {
	answers := slices.IndexFunc(s.problems, func(problem int) bool { return problem >= 0 })
	var id source
	for _, column := range columns {
		heading := s.heading(column)
		isOther := timeColumn().MatchString(heading) || scoreWords.isIn(heading) || emailColumn().MatchString(heading) || column == s.time
		if column < answers && !isOther {
			id = append(id, column)
		}
	}
	ids, filled := map[string]bool{}, 0
	for _, r := range s.rows {
		if value := id.of(r); value != "" {
			ids[value] = true
			filled++
		}
	}
	if len(id) == 0 || float64(len(ids))*repeats < float64(filled) {
		return nil
	}
	return []source{id}
}
