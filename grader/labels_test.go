package grader_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"rexgrade/grader"
	"rexgrade/grader/submission"
	"rexgrade/spec"
)

// layouts are synthetic files with three right answers over {0, 1}, so that a label's digits are symbols too.
var layouts = []struct{ ids, extension, text string }{
	{"1 2 3", "txt", "Ans 1. «1»\nAns 2. «2»\nAns 3. «3»"},
	{"1 2 3", "txt", "A1: «1»\nA2: «2»\nA3: «3»"},
	{"1 2 3", "txt", "Q.1 Write RE for strings ending in 1\nAns:- «1»\nQ.2 even length\nAns:- «2»\nQ.3 start with 0\nSol:- «3»"},
	{"1 2 3", "txt", "Q#1\nR.E = «1»\nQ#2\nR.E = «2»\nQ#3\nR.E. : «3»"},
	{"1 2 3", "txt", "1-«1»\n2-«2»\n3-«3»"},
	{"1 2 3", "txt", "1 - «1»\n\n2 - «2»\n\n3 - «3»"},
	{"1 2 3", "txt", "1/ «1»\n2/ «2»\n3/ «3»"},
	{"1 2 3", "txt", "[1] «1»\n[2] «2»\n[3] «3»"},
	{"1 2 3", "txt", "1]  «1»\n2]  «2»\n3]  «3»"},
	{"1 2 3", "txt", "1> «1»\n2> «2»\n3> «3»"},
	{"1 2 3", "txt", "1.) «1»\n2.) «2»\n3.) «3»"},
	{"1 2 3", "txt", "1\t«1»\n2\t«2»\n3\t«3»"},
	{"1 2 3", "txt", "==== Problem 1 ====\n«1»\n==== Problem 2 ====\n«2»\n--- Problem 3 ---\n«3»"},
	{"1 2 3", "txt", "/* Problem 1 */\n«1»\n/* Problem 2 */\n«2»\n/* Problem 3 */\n«3»"},
	{"1 2 3", "txt", "*** 1 ***\n«1»\n*** 2 ***\n«2»\n*** 3 ***\n«3»"},
	{"1 2 3", "txt", "Problem One\n«1»\nProblem Two\n«2»\nProblem Three\n«3»"},
	{"1 2 3", "txt", "Problem I\n«1»\nProblem II\n«2»\nProblem III\n«3»"},
	{"1 2 3", "txt", "1st: «1»\n2nd: «2»\n3rd: «3»"},
	{"1 2 3", "txt", "1ª Questão\n«1»\n2ª Questão\n«2»\n3ª Questão\n«3»"},
	{"1 2 3", "md", "### 第一题\n`«1»`\n### 第二题\n`«2»`\n### 第三题\n`«3»`"},
	{"1 2 3", "md", "一、`«1»`\n\n二、`«2»`\n\n三、`«3»`"},
	{"1 2 3", "txt", "① «1»\n② «2»\n③ «3»"},
	{"1 2 3", "txt", "۱) «1»\n۲) «2»\n۳) «3»"},
	{"1 2 3", "txt", "１．«1»\n２．«2»\n３．«3»"},
	{"1 2 3", "md", "1. strings ending in 1\n   > `«1»`\n1. even length\n   > `«2»`\n1. start with 0\n   > `«3»`"},
	{"1 2 3", "md", "1. ends in 1\n```\n«1»\n```\n1. even\n```\n«2»\n```\n1. start\n```\n«3»\n```"},
	{"1 2 3", "md", "**1.** ends in 1 → `«1»`\n\n**2.** even length => `«2»`\n\n**3.** starts with 0 -- `«3»`"},
	{"1 2 3", "md", "<details><summary>Problem 1</summary>\n\n`«1»`\n</details>\n<details><summary>Problem 2</summary>\n\n`«2»`\n</details>\n<details><summary>Problem 3</summary>\n\n`«3»`\n</details>"},
	{"1 2 3", "txt", "1. L = {w | w ends in 1}\t«1»\n2. L = {w | |w| is even}\t«2»\n3. L = {w : w starts with 0}   «3»"},
	{"1 2 3", "txt", "1. All strings ending in 1. «1»\n2. Strings of even length (e.g. 01, 1100). «2»\n3. Strings that start with 0? «3»"},
	{"1 2 3", "txt", "1. «1» , since the last symbol has to be 1.\n2. «2» -> two at a time\n3. «3» : starts with 0"},
	{"1 2 3", "txt", "1. «1»\n   accepts: 01, 1, 0011\n   rejects: 0, 10\n2. «2»\n   Test: 00 11 0101\n3. «3»\n   e.g. 011"},
	{"1a 1b 2", "txt", "1 a) «1»\n  b) «2»\n2 «3»"},
	{"1a 1b 2", "txt", "1.a. «1»\n1.b. «2»\n2. «3»"},
	{"1a 1b 2", "txt", "1A «1»\n1B «2»\n2 «3»"},
	{"1a 1b 2", "txt", "Problem 1 (10 pts)\n a - «1»\n b - «2»\nProblem 2 [5 marks]\n «3»"},
	{"1a 1b 2", "txt", "1)\na: «1»\nb: «2»\n2) «3»"},
	{"1a 1b 2", "txt", "Exercise 1\n\nA.\n«1»\n\nB.\n«2»\n\nExercise 2\n«3»"},
	{"1a 1b 2", "txt", "1. Give regular expressions. a) ends in 1: «1» b) even length: «2»\n2. «3»"},
	{"1.18a 1.18b 1.18c", "txt", "Sipser 1.18\na. «1»\nb. «2»\nc. «3»"},
	{"1.18a 1.18b 1.18c", "md", "## Exercise 1.18 (p. 86)\n\na) $(0\\cup 1)^*1$\nb) $(\\Sigma\\Sigma)^*$\nc) $0\\Sigma^*$"},
	{"3.1.1a 3.1.1b 3.1.2a", "txt", "3.1.1\na) «1»\nb) «2»\n3.1.2\na) «3»"},
	{"2.1 2.2 2.3", "md", "# Part 2\n## Q1\n`«1»`\n## Q2\n`«2»`\n## Q3\n`«3»`"},
	{"1 2 3", "tex", `\documentclass{article}\begin{document}\noindent\textbf{1.} $(0|1)^*1$ \\ \textbf{2.} $((0|1)(0|1))^*$\\[2mm] \textbf{3.} $0(0|1)^*$\end{document}`},
	{"1a 1b 1c", "tex", `\documentclass{article}\begin{document}\section*{1}\begin{description}\item[a] $(0|1)^*1$\item[b] $((0|1)(0|1))^*$ \item[c] $0(0|1)^*$\end{description}\end{document}`},
	{"1a 1b 1c", "tex", `\documentclass{article}\begin{document}\section{}\subsection{}$(0|1)^*1$\subsection{}$((0|1)(0|1))^*$\subsection{}$0(0|1)^*$\end{document}`},
	{"1 2 3", "tex", `\documentclass{article}\begin{document}\begin{enumerate}\item Let $\Sigma=\{0,1\}$. Then $L = L((0|1)^*1)$. \qed\item We claim that $r = ((0|1)(0|1))^*$ works. Indeed $(0|1)(0|1)$ has length $2$.\item The language is described by $0(0|1)^*$, because every word starts with $0$.\end{enumerate}\end{document}`},
	{"1 2 3", "md", "| # | Language | Regular expression |\n|---|---|---|\n| 1 | ends in 1 | (0\\|1)\\*1 |\n| 2 | even | ((0\\|1)(0\\|1))\\* |\n| 3 | starts with 0 | 0(0\\|1)\\* |"},
	{"1 2 3", "txt", "Name: Student One\nID: 2026001\nDate: 1.10.2026\n\nTask 1:«1»\nTask 2:«2»\nTask 3:«3»\n\nTime spent: 2 hours"},
	{"1 2 3", "txt", "Regex 1: «1»\nRegex 2: «2»\nRegex 3: «3»"},
	{"1 2 3", "txt", "RE1 = «1»\nRE2 = «2»\nRE3 = «3»"},
	{"1 2 3", "txt", "L1: «1»\nL2: «2»\nL3: «3»"},
	{"1 2 3", "txt", "«1»\n«2»\n«3»"},
	{"1 2 3", "txt", "1. \"«1»\"\n2. '«2»'\n3. «3»;"},
	{"1 2 3", "txt", "1. First try: 0*1 (wrong)\n   Final: «1»\n2. «2»  or equivalently (00|01|10|11)*\n3. Simplified: «3»"},
	{"1 2 3", "txt", "Soal No. 1\nJawab : «1»\nSoal No. 2\nJawab : «2»\nSoal No. 3\nJawab :\n«3»"},
	{"1 2 3", "md", "## Question 1\nWrite a regular expression for strings over {0,1} that end in 1.\n\n### Answer\n```regex\n«1»\n```\n### Explanation\n- `(0|1)*` any prefix\n- `1` the last symbol\n## Question 2\n### Answer\n«2»\n### Explanation\nEach `(0|1)(0|1)` is a pair.\n## Question 3\n**Answer**\n\n`«3»`"},
	{"1 2 3", "md", "# HW 3\n## 1 Regular expressions\n### 1\n`«1»`\n### 2\n`«2»`\n### 3\n`«3»`\n## 2 Automata\n### 1\n![](a.png)\n### 2\n![](b.png)"},
	{"1a 1b 1c", "md", "1. Write regexps\n    1. ends in 1: `«1»`\n    2. even: `«2»`\n    3. starts with 0: `«3»`\n2. Describe `(01)*`\n    1. alternating"},
	{"1a 1b 1c", "txt", "1.\n(i) «1»\n(ii) «2»\n(iii) «3»"},
	{"1 2 3", "txt", "Questions\n1. Strings ending in 1\n2. Strings of even length\n3. Strings starting with 0\n\nAnswers\n1. «1»\n2. «2»\n3. «3»"},
	{"1 2 3", "txt", "1. Answer is «1»\n2. The answer would be «2».\n3. I think it is «3» but I am not sure"},
	{"1 2 3", "txt", "1. r1 = «1»\n2. r2 = «2»\n3. r3 = «3»"},
	{"1 2 3", "txt", "1. L1 = «1»\n2. L2 = «2»\n3. L3 = «3»"},
	{"1 2 3", "txt", "1. L(r) = {1, 01, 11, 001, ...}\n   r = «1»\n2. L = {ε, 00, 01, ...}\n   R.E. = «2»\n3. L={0,00,01,.....}\n   RE-> «3»"},
	{"1 2 3", "txt", "1. [0|1]*1\n2. [[0|1][0|1]]*\n3. 0[01]*"},
	{"1 2 3", "txt", "1. ( 0 | 1 ) * 1\n2. ( ( 0 | 1 ) ( 0 | 1 ) ) *\n3. 0 ( 0 | 1 ) *"},
	{"1 2 3", "txt", "1. S -> «1»\n2. S -> «2»\n3. S -> «3»"},
	{"1 2 3", "txt", "1. bit -> 0|1\n   num -> bit* 1\n2. bit -> 0|1\n   pair -> bit bit\n   even -> pair*\n3. bit = 0|1\n   0 bit*"},
	{"1 2 3", "txt", "1. X*1 where X = (0|1)\n2. (XX)*, where X = 0|1\n3. 0X* with X = (0|1)"},
	{"1 2 3", "txt", "Problem #1: «1»\nProblem #2 - «2»\nproblem3) «3»"},
	{"1 2 3", "txt", "Q1 -> «1»\nQ2 => «2»\nQ3 :- «3»"},
	{"1 2 3", "txt", "Ex. 1\n«1»\nEx. 2\n«2»\nEx. 3\n«3»"},
	{"1 2 3", "txt", "01. «1»\n02. «2»\n03. «3»"},
	{"1 2 3", "txt", "(1)\n«1»\n(2)\n«2»\n(3)\n«3»"},
	{"1 2 3", "txt", "1\n«1»\n\n2\n«2»\n\n3\n«3»"},
	{"1 2 3", "txt", "Задание №1\nОтвет: «1»\nЗадание №2\n«2»\n3 задание\n«3»"},
	{"1 2 3", "txt", "1. Aufgabe\n«1»\n2. Aufgabe\n«2»\n3. Aufgabe:\n«3»"},
	{"1 2 3", "txt", "1. feladat: «1»\n2. feladat: «2»\n3. feladat: «3»"},
	{"1 2 3", "txt", "1번 «1»\n2번. «2»\n3번: «3»"},
	{"1 2 3", "txt", "問1 «1»\n問2 «2»\n問3 «3»"},
	{"4a 4b 4c", "txt", "Assignment 2\n\n4. a. «1»\n   b. «2»\n   c. «3»\n5. a. no\n   b. yes"},
	{"a b c", "txt", "Part A: «1»\nPart B: «2»\nPart C: «3»"},
	{"1a 1b 1c", "txt", "Q1a «1»\nQ1b «2»\nQ1c «3»"},
	{"1a 1b 1c", "txt", "1-a) «1»\n1-b) «2»\n1-c) «3»"},
	{"1a 1b 1c", "txt", "1(a): «1»\n1(b): «2»\n1(c): «3»"},
	{"1a 1b 1c", "txt", "Question 1, part a\n«1»\nQuestion 1, part b\n«2»\nQuestion 1 Part C\n«3»"},
	{"1a 1b 1c", "md", "# 1\n* a) `«1»`\n* b) `«2»`\n* c) `«3»`"},
	{"1a 1b 1c", "md", "__1.__\n\n_a._ `«1»`\n\n_b._ `«2»`\n\n_c._ `«3»`"},
	{"1 2 3", "md", "## 1\n$$\n(0\\mid 1)^{*}1\n$$\n## 2\n$$\\begin{aligned} R &= (00\\mid 01\\mid 10\\mid 11)^* \\\\ &= ((0|1)(0|1))^* \\end{aligned}$$\n## 3\n\\\\(0(0|1)^*\\\\)"},
	{"1 2 3", "tex", `\documentclass{article}\begin{document}\begin{tabular}{|l|l|}\hline 1 & $(0|1)^*1$\\\hline 2 & $((0|1)(0|1))^*$\\\hline 3 & $0(0|1)^*$\\\hline\end{tabular}\end{document}`},
	{"1 2 3", "tex", `\documentclass{article}\begin{document}\paragraph{1} (0$\cup$1)$^*$1 \paragraph{2} ((0 $|$ 1)(0 $|$ 1))* \paragraph{3} 0(0\textbar 1)\textsuperscript{*}\end{document}`},
	{"1 2 3", "txt", "1. ends with 1\n   Regular expression\n   «1»\n   NFA\n   q0 --0,1--> q0\n   q0 --1--> q1\n2. even\n   «2»\n   q0 -0,1-> q1\n   q1 -0,1-> q0\n3.\n   «3»\n   states: q0, q1\n   delta(q0,0) = q1"},
	{"1 2 3", "txt", "1. «1»   (any string, then a 1)\n2. «2»   [pairs]\n3. «3»   <- zero first"},
}

func TestLabelsAsPeopleWriteThem(t *testing.T) {
	solutions := []string{"(0|1)*1", "((0|1)(0|1))*", "0(0|1)*"}
	fill := strings.NewReplacer("«1»", solutions[0], "«2»", solutions[1], "«3»", solutions[2])
	for _, layout := range layouts {
		source := "alphabet: '01'\nproblems:\n"
		for i, id := range strings.Fields(layout.ids) {
			source += fmt.Sprintf("- {id: %q, solution: %q}\n", id, solutions[i])
		}
		a, err := spec.Parse("a.yaml", []byte(source))
		if err != nil {
			t.Fatal(err)
		}
		g, err := grader.New(a)
		if err != nil {
			t.Fatal(err)
		}
		work := submission.Parse(a, "hw."+layout.extension, []byte(fill.Replace(layout.text)))
		result, err := g.Grade(context.Background(), submission.Class{Students: []submission.Submission{work}}, grader.Options{Words: 10})
		if err != nil {
			t.Fatal(err)
		}
		for _, answer := range result.Students[0].Answers {
			if answer.Status != grader.Correct || len(answer.Review) > 0 {
				t.Errorf("%q: %s is %s as %q, with %v", layout.text, answer.Problem, answer.Status, answer.Regexp, answer.Review)
			}
		}
	}
}
