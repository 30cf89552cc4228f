package locate

import (
	"strings"
	"unicode"
)

// A sense is what a word says about the number or the regexp that follows it.
// These words only help: labels and answers are found by their form, in any language.
type sense uint8

const (
	senseNone    sense = iota
	senseProblem       // the number is a problem's
	sensePart          // the number is that of a part of a problem, or of a group of them
	senseOther         // the number is no problem's, as in "Homework 3"
	senseAnswer        // what follows is the answer
	senseRegexp        // what follows is a regexp, though perhaps the question's
	senseExample       // what follows is an example or an attempt
	senseTask          // the sentence is a question's
	senseFiller        // a small word that stands before a regexp in a sentence
)

var senses = func() map[string]sense {
	table := map[string]sense{}
	for s, words := range map[sense]string{
		senseProblem: `q qn qs ques question p pb prob problem ex exer exercise task number no nr
			aufgabe übung frage exercice exo ejercicio problema pregunta exercício exercicio questão questao exercici
			esercizio domanda quesito opgave oppgave uppgift tehtävä zadanie zad zadatak naloga úloha příklad feladat
			exercițiul задача задание упражнение вопрос завдання άσκηση soru bài câu soal nomor שאלה تمرين سوال سؤال
			第 题 題 问题 問題 问 問 练习 練習 习题 習題 题目 題目 課題 문제`,
		sensePart: `part parte partie teil del deel section subproblem subquestion item inciso apartado часть пункт`,
		senseOther: `homework hw assignment asg chapter ch week lab page figure fig table step case theorem lemma
			definition state sheet day ps pset set cs cse csc fall spring winter summer version v attempt try option
			note rule line name id group team lecture unit module quiz exam project tutorial method approach
			blatt übungsblatt kapitel schritt tarea práctica paso caso figura lista atividade td tp étape шаг 作业 作業`,
		senseAnswer: `answer answers ans solution solutions sol soln final result therefore thus hence finally
			antwort lösung ergebnis réponse résultat donc respuesta solución solucion resultado resposta solução
			risposta soluzione antwoord oplossing svar lösning løsning vastaus odpowiedź rozwiązanie řešení odpověď
			megoldás ответ решение відповідь απάντηση λύση cevap çözüm jawaban jawab תשובה פתרון جواب پاسخ
			答 解 答案 解答 回答 답 정답 풀이 ∴`,
		senseRegexp: `r re regex regexp regexes regexps rx er expression expr exp pattern ausdruck expresión expressão
			espressione regular regolare régulière rationnelle выражение wyrażenie 正规式 正則式 正则式 正则表达式
			正規表現 정규식 정규표현식`,
		senseExample: `example examples e.g eg test tests should accepts rejects accepted rejected instance draft wrong
			incorrect hint beispiel exemple ejemplo exemplo esempio пример например 例 例如`,
		senseTask: `give find write simplify convert show prove describe construct consider given geben vereinfachen
			donner simplifier escriba escribe simplifique simplifica escreva dada dado`,
		senseFiller: `is be where with let and the my our use using grep egrep ist est es é è`,
	} {
		for word := range strings.FieldsSeq(words) {
			table[word] = s
		}
	}
	return table
}()

// oftenMisspelt are the long words that students type before a number.
var oftenMisspelt = [...]string{"question", "problem", "exercise", "exercicio", "ejercicio", "aufgabe"}

// respelled returns the word that a word in lower case is one slip away from, or else the word itself.
func respelled(word string) string {
	if senses[word] != senseNone {
		return word
	}
	for _, known := range oftenMisspelt {
		a, b := word, known
		for a != "" && b != "" && a[0] == b[0] {
			a, b = a[1:], b[1:]
		}
		for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
			a, b = a[:len(a)-1], b[:len(b)-1]
		}
		if len(a) <= 1 && len(b) <= 1 || len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0] {
			return known
		}
	}
	return word
}

func senseOf(word string) sense {
	return senses[strings.ToLower(strings.TrimFunc(word, func(r rune) bool { return !unicode.IsLetter(r) && r != '∴' }))]
}

// isUnspaced reports a letter of a script that puts no spaces between words.
func isUnspaced(r rune) bool {
	return r >= 0x0e00 && unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai, unicode.Hangul)
}

// wordsOf returns the words of a text. In a script without spaces it returns the known words within.
func wordsOf(text string) []string {
	var words []string
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return isBlank(r) || strings.ContainsRune("_,:：，(", r) }) {
		words = append(words, word)
		if !strings.ContainsFunc(word, isUnspaced) {
			continue
		}
		for _, known := range [...]string{"答案", "正规式", "正则表达式", "正規表現", "정규식", "例如"} {
			if strings.Contains(word, known) {
				words = append(words, known)
			}
		}
	}
	return words
}

// mentions reports whether one of the words has a sense.
func mentions(words []string, s sense) bool {
	for _, word := range words {
		if senseOf(word) == s {
			return true
		}
	}
	return false
}

// isAnswerMark reports a text that only says that the answer follows, such as "My solution:".
func isAnswerMark(text string) bool {
	const mostWords, longest = 3, 60
	if len(text) > longest || hasOperator(strings.Trim(text, "* :.")) {
		return false
	}
	words := wordsOf(text)
	return len(words) <= mostWords && mentions(words, senseAnswer)
}
