# Synthetic homework, and the verdicts that a careful reader would give; ? means with a reason for review.
# Where a case has only ids, its problems are, in order, Σ*y, (ΣΣ)*, xΣ* and x* over x and y.
- name: label-dot
  ids: 1 2
  files:
    hw.txt: |
      1. (x|y)*y
      2. (xx|xy|yx|yy)*
  want: correct correct
- name: label-mixed
  ids: 1 2
  files:
    hw.txt: |
      1. (x|y)*y
      2) (xx|xy|yx|yy)*
  want: correct correct
- name: label-bracket
  ids: 1 2
  files:
    hw.txt: |
      (1) (x|y)*y
      (2) (xx|xy|yx|yy)*
  want: correct correct
- name: label-glued
  ids: 1 2
  files:
    hw.txt: |
      1.(x|y)*y
      2.(xx|xy|yx|yy)*
  want: correct correct
- name: label-bare
  ids: 1 2
  files:
    hw.txt: |
      1 (x|y)*y
      2 (xx|xy|yx|yy)*
  want: correct correct
- name: label-q
  ids: 1 2
  files:
    hw.txt: |
      Q1 (x|y)*y
      Q2 (xx|xy|yx|yy)*
  want: correct correct
- name: label-q-dash
  ids: 1 2
  files:
    hw.txt: |
      Q1 - (x|y)*y
      Q2 - (xx|xy|yx|yy)*
  want: correct correct
- name: label-words
  ids: 1 2
  files:
    hw.txt: |
      Problem 1. (x|y)*y
      Question 2: (xx|xy|yx|yy)*
  want: correct correct
- name: label-number-sign
  ids: 1 2
  files:
    hw.txt: |
      #1 (x|y)*y
      #2 (xx|xy|yx|yy)*
  want: correct correct
- name: label-ex
  ids: 1 2
  files:
    hw.txt: |
      Ex. 1) (x|y)*y
      Ex. 2) (xx|xy|yx|yy)*
  want: correct correct
- name: label-german
  ids: 1 2
  files:
    hw.txt: |
      Aufgabe 1: (x|y)*y
      Aufgabe 2: (xx|xy|yx|yy)*
  want: correct correct
- name: label-unknown-word
  ids: 1 2
  files:
    hw.txt: |
      Zehtab 1: (x|y)*y
      Zehtab 2: (xx|xy|yx|yy)*
  want: correct correct
- name: label-russian
  ids: 1 2
  files:
    hw.txt: |
      Задача 1. (x|y)*y
      Задача 2. (xx|xy|yx|yy)*
  want: correct correct
- name: label-chinese
  ids: 1 2
  files:
    hw.txt: |
      第1题：(x|y)*y
      第2题：(xx|xy|yx|yy)*
  want: correct correct
- name: label-answer-to
  ids: 1 2
  files:
    hw.txt: |
      Answer to question 1: (x|y)*y
      Answer to question 2: (xx|xy|yx|yy)*
  want: correct correct
- name: label-answer-number
  ids: 1 2
  files:
    hw.txt: |
      Answer 1: (x|y)*y
      Answer 2: (xx|xy|yx|yy)*
  want: correct correct
- name: label-roman
  ids: 1 2
  files:
    hw.txt: |
      I. (x|y)*y
      II. (xx|xy|yx|yy)*
  want: correct correct
- name: label-bold
  ids: 1 2
  files:
    hw.txt: |
      **1.** (x|y)*y
      **2.** (xx|xy|yx|yy)*
  want: correct correct
- name: label-square
  ids: 1 2
  files:
    hw.txt: |
      [1] (x|y)*y
      [2] (xx|xy|yx|yy)*
  want: correct correct
- name: label-above
  ids: 1 2
  files:
    hw.txt: |
      1
      (x|y)*y
      2
      (xx|xy|yx|yy)*
  want: correct correct
- name: label-names
  ids: 1 2
  files:
    hw.txt: |
      R1 = (x|y)*y
      R2 = (xx|xy|yx|yy)*
  want: correct correct
- name: label-languages
  ids: 1 2
  files:
    hw.txt: |
      L1: (x|y)*y
      L2: (xx|xy|yx|yy)*
  want: correct correct
- name: label-points
  ids: 1 2
  files:
    hw.txt: |
      1. (10 points) (x|y)*y
      2. [5 pts] (xx|xy|yx|yy)*
  want: correct correct
- name: outline-joined
  ids: 1a 1b 2a
  files:
    hw.txt: |
      1a) (x|y)*y
      1b) (xx|xy|yx|yy)*
      2a) x(x|y)*
  want: correct correct correct
- name: outline-dotted
  ids: 1a 1b 2a
  files:
    hw.txt: |
      1.a (x|y)*y
      1.b (xx|xy|yx|yy)*
      2.a x(x|y)*
  want: correct correct correct
- name: outline-bracketed
  ids: 1a 1b 2a
  files:
    hw.txt: |
      1(a) (x|y)*y
      1(b) (xx|xy|yx|yy)*
      2(a) x(x|y)*
  want: correct correct correct
- name: outline-spaced
  ids: 1a 1b 2a
  files:
    hw.txt: |
      1. a) (x|y)*y
         b) (xx|xy|yx|yy)*
      2. a) x(x|y)*
  want: correct correct correct
- name: outline-carried
  ids: 1a 1b 2a
  files:
    hw.txt: |
      1a. (x|y)*y
      b. (xx|xy|yx|yy)*
      2a. x(x|y)*
  want: correct correct correct
- name: outline-above
  ids: 1a 1b 2a
  files:
    hw.txt: |
      1
      a) (x|y)*y
      b) (xx|xy|yx|yy)*
      2
      a) x(x|y)*
  want: correct correct correct
- name: outline-worded
  ids: 1a 1b 2a
  files:
    hw.txt: |
      Problem 1
      Part a
      (x|y)*y
      Part b
      (xx|xy|yx|yy)*
      Problem 2
      Part a
      x(x|y)*
  want: correct correct correct
- name: outline-one-line
  ids: 1a 1b 2a
  files:
    hw.txt: |
      1. a) (x|y)*y  b) (xx|xy|yx|yy)*
      2. a) x(x|y)*
  want: correct correct correct
- name: outline-capitals
  ids: 1a 1b 2a
  files:
    hw.txt: |
      Q1
      A) (x|y)*y
      B) (xx|xy|yx|yy)*
      Q2
      A) x(x|y)*
  want: correct correct correct
- name: outline-romans
  ids: 1a 1b 2a
  files:
    hw.txt: |
      1.
       i. (x|y)*y
       ii. (xx|xy|yx|yy)*
      2.
       i. x(x|y)*
  want: correct correct correct
- name: outline-questions-first
  ids: 1a 1b 2a
  files:
    hw.txt: |
      Problem 1
      (a) Words that end in y.
      (b) Even length.
      Solution:
      (a) (x|y)*y
      (b) (xx|xy|yx|yy)*
      Problem 2
      (a) x(x|y)*
  want: correct correct correct
- name: outline-under-a-part
  ids: 1a 1b 2a
  files:
    hw.txt: |
      Part 3: regexps
      1.
      (a) (x|y)*y
      (b) (xx|xy|yx|yy)*
      2.
      (a) x(x|y)*
  want: correct correct correct
- name: outline-romans-as-ids
  ids: i ii iii
  files:
    hw.txt: |
      i. (x|y)*y
      ii. (xx|xy|yx|yy)*
      (iii) x(x|y)*
  want: correct correct correct
- name: outline-three-deep
  ids: 1a.i 1a.ii 1b
  files:
    hw.txt: |
      1.
      (a)
      (i) (x|y)*y
      (ii) (xx|xy|yx|yy)*
      (b) x(x|y)*
  want: correct correct correct
- name: outline-textbook-number
  ids: 1.18a 1.18b
  files:
    hw.md: |
      ## Problem 3 (Sipser 1.18)
      a. `(x|y)*y`

      b. `(xx|xy|yx|yy)*`
  want: correct correct
- name: outline-title-is-no-problem
  ids: 1 2 3
  files:
    hw.md: |
      # Homework 3

      1. `(x|y)*y`
      2. `(xx|xy|yx|yy)*`
  want: correct correct missing
- name: outline-other-questions
  ids: q2 q4
  files:
    hw.md: |
      ## 1
      Convert `x*y*` to an NFA.

      ## 2
      `(x|y)*y`

      ## 3
      1. `xx*`
      2. `yy*`

      ## 4
      `(xx|xy|yx|yy)*`
  want: correct correct
- name: outline-nested-markdown-lists
  ids: 1a 1b
  files:
    hw.md: |
      1. Regexps
         1. `(x|y)*y`
         2. `(xx|xy|yx|yy)*`
  want: correct correct
- name: outline-numbers-in-the-name
  ids: 3a 3b
  files:
    problem_3.txt: |
      (a) (x|y)*y
      (b) (xx|xy|yx|yy)*
  want: correct correct
- name: outline-states-are-no-labels
  ids: q1 q2
  files:
    hw.txt: |
      Problem 1
      (x|y)*y
      Problem 2
      q0: even so far
      q1: odd so far
      Answer: (xx|xy|yx|yy)*
  want: correct correct
- name: position-correct
  ids: ends even
  files:
    hw.txt: |
      1. (x|y)*y
      2. (xx|xy|yx|yy)*
  want: correct correct
- name: position-wrong
  ids: ends even
  files:
    hw.txt: |
      1. (x|y)*y
      2. (xy)*
  want: correct wrong?
- name: position-does-not-fit
  ids: ends even
  files:
    hw.txt: |
      1. x*
      2. (x|y)*y
      3. (xx|xy|yx|yy)*
  want: missing? missing?
- name: no-labels
  ids: 1 2
  files:
    hw.txt: |
      (x|y)*y
      (xx|xy|yx|yy)*
  want: correct correct
- name: name-in-heading
  ids: ends-with-y even-length
  files:
    hw.md: |
      ## The language ends with y
      `(x|y)*y`
      ## Now even length
      `(xx|xy|yx|yy)*`
  want: correct correct
- name: name-and-space
  ids: ends-y even
  files:
    hw.txt: |
      ends-y   (x|y)*y
      even - (xx|xy|yx|yy)*
  want: correct correct
- name: choose-restated
  ids: 1 2
  files:
    hw.txt: |
      1. Give a regexp for {w ∈ {x,y}* | w ends in y}.
      (x|y)*y
      2. (xx|xy|yx|yy)*
  want: correct correct
- name: choose-restated-colon
  ids: 1 2
  files:
    hw.txt: |
      1. All words over Σ = {x, y} that end in y: (x|y)*y
      2. (xx|xy|yx|yy)*
  want: correct correct
- name: choose-answer
  ids: 1 2
  files:
    hw.txt: |
      1. Words that end in y.
      Answer: (x|y)*y
      2. (xx|xy|yx|yy)*
  want: correct correct
- name: choose-named
  ids: 1 2
  files:
    hw.txt: |
      1. R = (x|y)*y
      2. (xx|xy|yx|yy)*
  want: correct correct
- name: choose-language
  ids: 1 2
  files:
    hw.txt: |
      1. L((x|y)*y)
      2. (xx|xy|yx|yy)*
  want: correct correct
- name: choose-sentence
  ids: 1 2
  files:
    hw.txt: |
      1. The regular expression is (x|y)*y.
      2. (xx|xy|yx|yy)*
  want: correct correct
- name: choose-explained
  ids: 1 2
  files:
    hw.txt: |
      1. (x|y)*y because the last symbol is y
      2. (xx|xy|yx|yy)*
  want: correct correct
- name: choose-explained-dash
  ids: 1 2
  files:
    hw.txt: |
      1. (x|y)*y - a word, and then y
      2. (xx|xy|yx|yy)*
  want: correct correct
- name: choose-explained-aside
  ids: 1 2
  files:
    hw.txt: |
      1. (x|y)*y (any word, then y)
      2. (xx|xy|yx|yy)*
  want: correct correct
- name: choose-explained-below
  ids: 1 2
  files:
    hw.txt: |
      1. (x|y)*y
      Here (x|y)* is any word, and y ends it.
      2. (xx|xy|yx|yy)*
  want: correct correct
- name: choose-slashes
  ids: 1 2
  files:
    hw.txt: |
      1. /^(x|y)*y$/
      2. (xx|xy|yx|yy)*
  want: correct correct
- name: choose-quoted
  ids: 1 2
  files:
    hw.txt: |
      1. My answer is "(x|y)*y".
      2. (xx|xy|yx|yy)*
  want: correct correct
- name: choose-french
  ids: 1 2
  files:
    hw.txt: |
      1. Le langage est décrit par (x|y)*y, car tout mot finit par y.
      2. (xx|xy|yx|yy)*
  want: correct correct
- name: choose-chinese
  ids: 1 2
  files:
    hw.txt: |
      1. 正则表达式为(x|y)*y，因为以y结尾。
      2. (xx|xy|yx|yy)*
  want: correct correct
- name: choose-spanish
  ids: 1 2
  files:
    hw.txt: |
      1. Cadenas que terminan en y
      Respuesta: (x|y)*y
      2. (xx|xy|yx|yy)*
  want: correct correct
- name: choose-equation
  ids: 1 2
  files:
    hw.txt: |
      1. x*y(x*y)* = (x|y)*y
      2. (xx|xy|yx|yy)*
  want: correct correct
- name: choose-derivation
  ids: 1 2
  files:
    hw.txt: |
      1. q0 = q0 x | q1 x | ε
      q1 = q0 y | q1 y
      so the final answer is (x|y)*y
      2. (xx|xy|yx|yy)*
  want: correct correct
- name: choose-examples
  ids: 1 2
  files:
    hw.txt: |
      1. (x|y)*y
      Examples: y, xy, xxy
      2. (xx|xy|yx|yy)*
  want: correct correct
- name: choose-part-below
  ids: 1 2
  files:
    hw.txt: |
      1. W y
      where W = (x|y)*
      2. (xx|xy|yx|yy)*
  want: correct correct
- name: choose-two-forms
  ids: 1 2
  files:
    hw.txt: |
      1. (x|y)*y
      or equally
      (x*y)(x*y)*
      2. (xx|xy|yx|yy)*
  want: correct correct
- name: choose-grep
  ids: 1 2
  files:
    hw.txt: |
      1. grep -E '^(x|y)*y$' words.txt
      2. (xx|xy|yx|yy)*
  want: correct correct
- name: choose-marked-over-example
  ids: q1 q2
  files:
    hw.md: |
      ## q1
      A word that should match:
      ```
      xxy
      ```
      My regexp:
      ```
      (x|y)*y
      ```
      ## q2
      ```
      (xx|xy|yx|yy)*
      ```
  want: correct correct
- name: choose-marked-over-question
  ids: 1 2
  files:
    hw.txt: |
      1. Complement x*|(x|y)*x
      Answer: (x|y)*y
      2. (xx|xy|yx|yy)*
  want: correct correct
- name: choose-box
  ids: 1 2
  files:
    hw.tex: |
      \begin{enumerate}
      \item First \[x^*y\] and then \[\boxed{(x\cup y)^*y}\]
      \item $(\Sigma\Sigma)^*$
      \end{enumerate}
  want: correct correct
- name: choose-word
  ids: 1 2
  files:
    hw.txt: |
      1. xyy
      2. (xx|xy|yx|yy)*
  want: wrong correct
- name: choose-malformed
  ids: 1 2
  files:
    hw.txt: |
      1. (x|y*y
      2. (x|z)*
  want: invalid invalid
- name: choose-unknown-name
  ids: q1 q2
  files:
    hw.txt: |
      q1: (x|y)*y rest
      q2: (xx|xy|yx|yy)*
  want: invalid correct
- name: quiet-wrong
  ids: 1 2
  files:
    hw.md: |
      Student One, section 2

      1. Words over {x, y} that end in y.

         `x*y`

         Here `x*` is any number of x.
      2. (xy)* since each turn adds two symbols
  want: wrong wrong
- name: quiet-missing
  ids: 1 2 3
  files:
    hw.txt: |
      1. (x|y)*y
      2. I could not do this one.
  want: correct missing missing
- name: quiet-blank-template
  ids: q1 q2
  files:
    hw.txt: |
      # A line such as "any = (a|b)*" names a part.
      # Over the alphabet {x, y}.
      q1:

      # Like (xy)*, but any pair.
      q2:
  want: missing missing
- name: rivals
  ids: q1 q2
  files:
    hw.md: |
      ## q1
      `y(x|y)*`

      `(x|y)*y`

      `x*y`
  want: wrong? missing?
- name: rivals-right-last
  ids: q1 q2
  files:
    hw.md: |
      ## q1
      `x*y`

      `(x|y)*y`
      ## q2
      `(xx|xy|yx|yy)*`
  want: correct? correct
- name: rivals-or
  ids: q1 q2
  files:
    hw.md: |
      q1: `(x|y)*y` or y*
      q2: (xx|xy|yx|yy)*
  want: correct? correct
- name: rivals-in-own-file
  ids: q1 q2
  files:
    q1.txt: |
      x*y
      (x|y)*y
  want: correct? missing
- name: rivals-in-two-files
  ids: 1 2
  files:
    a.md: |
      1. (x|y)*y
    b.md: |
      1. x*y
  want: correct? missing
- name: two-entries
  ids: q1 q2
  files:
    hw.txt: |
      q1: (x|y)*y
      q1: y
      q2: (xx|xy|yx|yy)*
      q2: (ΣΣ)*
  want: invalid correct
- name: second-line-of-code
  ids: q1 q2
  files:
    hw.md: |-
      ## q1
      ```
      (x|y)*y
      xx
      ```
      ## q2
      `(xx|xy|yx|yy)*`
  want: correct? correct
- name: continued
  ids: q1 q2
  files:
    hw.txt: |
      q1: y
      U (x|y)(x|y)*y
      q2: (xx|xy|
      yx|yy)*
  want: correct correct
- name: continued-without-operator
  ids: q1 q2
  files:
    hw.txt: |
      q1: x*
          y
      q2: (ΣΣ)*
  want: wrong? correct
- name: question-only
  ids: 1 2
  files:
    hw.txt: |
      1. Simplify (x|y)*y as far as you can.
      2. (xx|xy|yx|yy)*
  want: correct? correct
- name: question-in-description
  problems: [{id: '1', alphabet: xy, solution: (x|y)*y, description: Simplify (x*y*)*y}, {id: '2', alphabet: xy, solution: (xx|xy|yx|yy)*}]
  files:
    hw.txt: |
      1. Please simplify (x*y*)*y by the rules.
      2. (xx|xy|yx|yy)*
  want: missing correct
- name: unplaced
  ids: 1 2
  files:
    hw.txt: |
      1. (x|y)*y

      (xx|xy|yx|yy)*
  want: correct? missing?
- name: unplaced-in-prose
  ids: 1 2
  files:
    hw.txt: |
      1. (x|y)*y

      and the other one is (xx|xy|yx|yy)*
  want: correct missing?
- name: unplaced-misspelt
  ids: ends even
  files:
    hw.txt: |
      ends: (x|y)*y
      evn: (xx|xy|yx|yy)*
  want: correct missing?
- name: unplaced-comment
  ids: q1 q2
  files:
    hw.txt: |
      q1: (x|y)*y
      # q2: (xx|xy|yx|yy)*
  want: correct missing?
- name: picture
  ids: 1 2
  files:
    hw.md: |
      1. `(x|y)*y`
      2. ![scan](two.png)
  want: correct missing?
- name: table
  ids: q1 q2
  files:
    hw.md: |
      | No. | Language | Answer | Notes |
      |---|---|---|---|
      | 1 | ends in y | (x\|y)*y | |
      | 2 | even | (ΣΣ)* | pairs |
  want: correct correct
- name: table-in-text
  ids: q1 q2
  files:
    hw.txt: |
      | q1 | (x|y)*y |
      | q2 | (xx|xy|yx|yy)* |
  want: correct correct
- name: table-of-states
  ids: q1 q2
  files:
    hw.md: |
      ## q1
      | state | x | y |
      |---|---|---|
      | q1 | q1 | q2 |
      | q2 | q1 | q2 |

      `(x|y)*y`
      ## q2
      `(xx|xy|yx|yy)*`
  want: correct correct
- name: table-across
  ids: q1 q2
  files:
    hw.md: |
      | q1 | q2 |
      |---|---|
      | `(x|y)*y` | `(xx|xy|yx|yy)*` |
  want: correct correct
- name: markdown-bold
  ids: q1 q2
  files:
    hw.md: |
      **q1: (x|y)*y**

      **q2: (ΣΣ)**
  want: correct wrong
- name: text-bold
  ids: q1 q2
  files:
    hw.txt: |
      **q1: (x|y)*y**
      **q2: (ΣΣ)**
  want: correct wrong
- name: markdown-escapes
  ids: q1 q2
  files:
    hw.md: |
      q1: (x|y)\*y

      q2: (xx&#124;xy&#124;yx&#124;yy)*
  want: correct correct
- name: markdown-struck
  ids: q1 q2
  files:
    hw.md: |
      q1: ~~x*y~~ (x|y)*y

      q2: $$(\Sigma\Sigma)^*$$
  want: correct correct
- name: label-in-maths
  ids: 4.2a 4.2b
  files:
    hw.md: |
      ## $4.2$

      $a.)\ \Sigma^*y$
      $b.)\ (\Sigma\Sigma)^*$
  want: correct correct
- name: sections
  ids: i ii
  files:
    hw.regexes: |
      [Part (i)]  # last symbol
      (x|y)*y

      [Part (ii)] # parity
      (xx|xy|yx|yy)*
  want: correct correct
- name: underlined-headings
  ids: p1 p2
  files:
    hw.txt: |
      Problem 1
      =========
      (x|y)*y

      Problem 2
      =========
      (xx|xy|yx|yy)*
  want: correct correct
- name: exam-class
  ids: 1a 1b
  files:
    hw.tex: |
      \documentclass{exam}\begin{document}\begin{questions}\question Regexps
      \begin{parts}\part[2] Not $x^*$.
      \begin{solution}$\Sigma^*y$\end{solution}
      \part Even.\begin{solution}\verb!(xx|xy|yx|yy)*!\end{solution}\end{parts}\end{questions}\end{document}
  want: correct correct
- name: entries-in-a-tex-file
  ids: q1 q2
  files:
    hw.tex: |
      q1: $\Sigma^*y$
      q2: $(\Sigma\Sigma)^*$
  want: correct correct
- name: entries-in-one-paragraph
  ids: q1 q2
  files:
    hw.tex: |
      \begin{document}
      q1: $\Sigma^*y$
      q2: $(\Sigma\Sigma)^*$
      \end{document}
  want: correct correct
- name: typst
  ids: q1 q2
  files:
    hw.typ: |
      == q1
      $ (x union y)^* y $
      == q2
      $ (Sigma Sigma)^* $
  want: correct correct
- name: python
  ids: q1 q2
  files:
    hw.py: |
      import re
      q1 = re.compile("^[xy]*y$")

      def question_2():
          pattern = r"(..)*"
          return pattern
  want: correct correct
- name: python-comments
  ids: 1 2
  files:
    hw.py: |
      # Problem 1
      first = r"(x|y)*y"
      # Problem 2
      second = r"(xx|xy|yx|yy)*"
  want: correct correct
- name: java
  ids: 1 2
  files:
    Hw.java: |
      class Hw { static final String REGEX_1 = "[xy]*y"; Pattern problem2 = Pattern.compile("(.{2})*"); }
  want: correct correct
- name: javascript
  ids: 1a 1b
  files:
    hw.js: |
      const regex1a = /^.*y$/;
      const regex1b = new RegExp("([xy][xy])*");
  want: correct correct
- name: html-form
  ids: ends even
  files:
    index.html: |
      <form><input name="ends" pattern="(x|y)*y"><input id="even" pattern="(..)*"></form>
  want: correct correct
- name: pattern-dots-and-spaces
  problems: [{id: q1, alphabet: ' -~', solution: 'Σ[ ]\.'}, {id: other, alphabet: ab, solution: b*}]
  files:
    hw.py: |
      import re
      q1 = re.compile(r"\b. \.")
  want: correct missing
- name: readme-alone
  ids: task
  files:
    README.md: |
      # Week 1

      The regexp I came up with:

      ```regex
      ^(x|y)*y$
      ```
  want: correct
- name: readme-beside-answers
  ids: 1 2
  files:
    README.md: |
      Write regexps such as `x*y*`.
    answers.txt: |
      1. (x|y)*y
  want: correct missing
- name: folder-with-tests
  ids: q1
  files:
    q1/regex.txt: |
      (x|y)*y
    q1/tests.txt: |
      # should match
      y
      xy
  want: correct
- name: side-file
  ids: q1
  files:
    answers.txt: |
      q1: (x|y)*y
    name.txt: |
      Student One
  want: correct
- name: file-names
  ids: q03a q03b 4
  files:
    student_hw2_q03_B.jff: |
      <?xml version="1.0"?><structure><type>re</type><expression>((x+y)(x+y))*</expression></structure>
    hw2-3a.txt: |
      (x|y)*y
    Problem 4/answer.md: |
      `x(x|y)*`
  want: correct correct correct
- name: file-name-of-the-homework
  ids: 1 2
  files:
    hw1.txt: |
      1. (x|y)*y
      2. (xx|xy|yx|yy)*
  want: correct correct
- name: file-of-another-problem
  ids: q03a q03b
  files:
    q01a.jff: |
      <?xml version="1.0"?><structure><type>fa</type><automaton/></structure>
    q03a.txt: |
      (x|y)*y
  want: correct missing
- name: file-of-any-problem
  ids: q1 q2
  files:
    scan.png: ''
    q1.txt: |
      (x|y)*y
  want: correct invalid
- name: jflap-8
  ids: q1 q2
  files:
    q1.jflap: |
      <?xml version="1.0"?><structure mode="Default mode" type="regex"><structure type="input_alph"><symbol>x</symbol></structure><structure type="exp"><exp>(x+y)*y</exp></structure></structure>
  want: correct missing
- name: symbols-hash-first
  problems: [{id: q1, alphabet: '#0-9a-f', solution: '#[0-9a-f]^6'}, {id: other, alphabet: ab, solution: b*}]
  files:
    hw.txt: |
      q1: #[0-9a-f]^{6}
  want: correct missing
- name: symbols-hash-between
  problems: [{id: q1, alphabet: a-c#, solution: '[a-c]*#[a-c]*'}, {id: other, alphabet: ab, solution: b*}]
  files:
    hw.txt: |
      q1: [a-c]* # [a-c]*
  want: correct missing
- name: symbols-hash-is-no-comment
  problems: [{id: q1, alphabet: a-c#, solution: '[a-c]*'}, {id: other, alphabet: ab, solution: b*}]
  files:
    hw.txt: |
      q1: [a-c]* # [a-c]*
  want: wrong missing
- name: symbols-hash-is-a-comment
  problems: [{id: q1, alphabet: a-z#, solution: '[a-z]*'}, {id: other, alphabet: ab, solution: b*}]
  files:
    hw.txt: |
      q1: [a-z]*  # any letters
  want: correct missing
- name: symbols-words
  problems: [{id: q1, alphabet: a-z, solution: cat|dog|cow|hen, notation: {plus: union}}, {id: other, alphabet: ab, solution: b*}]
  files:
    hw.txt: |
      q1: cat
         + dog + cow + hen
  want: correct missing
- name: symbols-word-between
  problems: [{id: q1, alphabet: a-z, solution: Σ*catΣ*}, {id: other, alphabet: ab, solution: b*}]
  files:
    hw.txt: |
      q1: Σ* cat Σ*
  want: correct missing
- name: symbols-explanation
  problems: [{id: q1, alphabet: a-z0-9_, solution: '[a-z_][a-z0-9_]*'}, {id: other, alphabet: ab, solution: b*}]
  files:
    hw.txt: |
      q1: [a-z_][a-z0-9_]*  (starts with a letter)
  want: correct missing
- name: symbols-explanation-of-wrong
  problems: [{id: q1, alphabet: a-z, solution: '[a-z]*'}, {id: other, alphabet: ab, solution: b*}]
  files:
    hw.txt: |
      q1: [a-z]*a is what came out
  want: wrong? missing
- name: symbols-braces
  problems: [{id: q1, alphabet: '{}', solution: '\{(\{\})*\}'}, {id: other, alphabet: ab, solution: b*}]
  files:
    hw.txt: |
      q1: {({})*}
  want: correct missing
- name: symbols-equals
  problems: [{id: q1, alphabet: a-z=, solution: '[a-z]=[a-z]'}, {id: other, alphabet: ab, solution: b*}]
  files:
    hw.txt: |
      q1: [a-z] = [a-z]
  want: correct missing
- name: symbols-minus
  problems: [{id: q1, alphabet: 0-9-, solution: '-[0-9]'}, {id: other, alphabet: ab, solution: b*}]
  files:
    hw.txt: |
      q1: - [0-9]
  want: correct missing
- name: symbols-dollars
  problems: [{id: q1, alphabet: a$, solution: $a*$}, {id: other, alphabet: ab, solution: b*}]
  files:
    hw.txt: |
      q1: $a*$
  want: correct missing
- name: symbols-ellipsis
  problems: [{id: q1, alphabet: 0-9, solution: '[0-9]*'}, {id: other, alphabet: ab, solution: b*}]
  files:
    hw.txt: |
      q1: (0|1|...|9)*
  want: correct missing
- name: symbols-dot
  problems: [{id: q1, alphabet: 0-9., solution: '[0-9]\.[0-9]'}, {id: other, alphabet: ab, solution: b*}]
  files:
    hw.txt: |
      q1: [0-9] . [0-9]
  want: correct missing
- name: symbols-comma
  problems: [{id: q1, alphabet: 'a,', solution: 'a,a*'}, {id: other, alphabet: ab, solution: b*}]
  files:
    hw.txt: |
      q1: a, a*
  want: correct missing
- name: symbols-escaped-in-markdown
  problems: [{id: q1, alphabet: a*, solution: a\**}, {id: other, alphabet: ab, solution: b*}]
  files:
    hw.md: |
      q1: a\**
  want: correct missing
- name: symbols-dollars-in-markdown
  problems: [{id: q1, alphabet: a$!, solution: '[$!]a*[$!]'}, {id: other, alphabet: ab, solution: b*}]
  files:
    hw.md: |
      q1: [$!]a*[$!]
  want: correct missing
- name: symbols-like-a-label
  problems: [{id: q1, alphabet: ab, solution: ab*}]
  files:
    q1.txt: |
      (a) b*
  want: correct
- name: letter-case-flags
  problems: [{id: q1, alphabet: abAB, solution: '[aA][bB]*'}, {id: q2, alphabet: abAB, solution: '[aA][bB]*'}, {id: q3, alphabet: abAB, solution: '[aA][bB]*'}]
  files:
    q1.py: |
      import re
      pattern = re.compile(r"^ab*$", re.I)
    notes.txt: |
      Question 2. grep -Ei '^ab*$' words.txt
      Question 3. Answer: (?i)ab*
  want: correct correct correct
- name: solution-with-slashes
  problems: [{id: q1, alphabet: ' -~', solution: '/[a-z]*/'}, {id: q2, alphabet: ' -~', solution: '/[a-z]*/'}]
  files:
    hw.txt: |
      q1: \/[a-z]*\/
      q2: [a-z]*
  want: correct wrong
- name: other-signs-in-prose
  ids: 1 2 3
  files:
    hw.txt: |
      1. Every such word is in (x or y)* y because it ends that way.
      2. Answer: (xx v xy v yx v yy)*
      3. x ($ + x + y) (x ⋁ y)*
  want: correct correct correct
- name: two-tries-joined-by-or
  ids: 1 2
  files:
    hw.txt: |
      1. x(x or y)*y or y or y(x or y)*y
      2. (xx)* or ((x|y)(x|y))*
  want: correct wrong?
- name: file-named-after-the-sheet
  ids: 1 2 3
  files:
    exercise2.txt: |
      1. (x|y)*y
      2. ((x|y)(x|y))*
      3. x(x|y)*
  want: correct correct correct
- name: files-named-after-problems-with-numbered-steps
  ids: 1 2
  files:
    my-exercise1.txt: |
      (x|y)*y
    my-exercise2.txt: |
      1. A pair is (x|y)(x|y).
      2. Answer: ((x|y)(x|y))*
  want: correct correct
- name: repeated-label
  ids: a b c
  files:
    hw.txt: |
      a) (x|y)*y
      a) ((x|y)(x|y))*
      c) x(x|y)*
  want: correct correct correct
- name: parts-after-a-numbered-list
  ids: 3a 3b
  files:
    hw.txt: |
      Problem 3. Recall the rules:
      (1) a symbol is a regexp
      (2) so is a union of two
      a) (x|y)*y
      b) ((x|y)(x|y))*
  want: correct correct
- name: name-after-the-regexp
  ids: ends-with-y even-length starts
  files:
    hw.txt: |
      (x|y)*y (ends with y)
      ((x|y)(x|y))*   # even-length
      x*y* (something else)
  want: correct correct missing?
- name: question-restated-without-a-number
  problems:
    - {id: p1, alphabet: xy, solution: Σ*y, description: All the words over x and y whose last symbol is a y.}
    - {id: p2, alphabet: xy, solution: (ΣΣ)*, description: All the words over x and y that have an even length.}
  files:
    hw.txt: |
      All the words over x and y that have an even length
      ((x|y)(x|y))*

      All the words over x and y whose last
      symbol is a y:
      (x|y)*y
  want: correct correct
- name: python-pasted-into-a-document
  problems:
    - {id: '1', alphabet: ' -~', solution: 'a[ ]Σ^+'}
    - {id: '2', alphabet: ' -~', solution: '[0-9]^+\$'}
  files:
    hw.txt: |
      1. r”\ba .+$”
      2. result = re.search('[0-9]+[$]$', line)
  want: correct correct
- name: function-under-a-comment
  ids: 1 2
  files:
    hw.py: |
      import re
      # Question 1- Words that end in y
      def check(word):
          return re.fullmatch(r"[xy]*y", word)
      sample = "sample1"
      # Question 2-Words of even length
      def other(word):
          return re.fullmatch(r"(..)*", word)
  want: correct correct
- name: last-of-two-derivations
  ids: 1 2
  files:
    hw.tex: |
      \documentclass{course}
      \begin{document}
      \question{Exercise 1}
      \[ x^* = (x^*)^* = x^*x^* \]
      \[ (x\cup y)^*y \]
      \question{Exercise 2}
      \[ ((x\cup y)(x\cup y))^* \]
      \end{document}
  want: correct? correct
- name: parts-of-an-unknown-class
  ids: 1a 1b
  files:
    hw.tex: |
      \documentclass{course}
      \begin{document}
      \question{Exercise 1}
      \questionitem{Item a} $(x\cup y)^*y$
      \questionitem{Item b} $((x\cup y)(x\cup y))^*$
      \end{document}
  want: correct correct
- name: a-proof-after-the-answer
  ids: 1 2
  files:
    hw.md: |
      1. We define the regular expression $R = (x \cup y)^* y$ such that $L(R) = L$.

         Suppose that $w$ is empty. Thus $wy = \epsilon y$, and the claim holds.
      2. $((x \cup y)(x \cup y))^*$
  want: correct correct
- name: letters-beside-a-drawing-in-code
  ids: 1a 1b
  files:
    hw.md: |
      (a) `(x|y)*y`

      (b) `((x|y)(x|y))*`

      ## The automaton
      ```
      S1 -> S2
      S2 -> S1
      ```
  want: correct correct
- name: letters-in-comments
  ids: D E
  files:
    hw.txt: |
      #D
      (x|y)*y
      #E
      ((x|y)(x|y))*
  want: correct correct
- name: textbook-number-below-the-heading
  ids: 4 5
  files:
    hw.md: |
      # Problem 4
      Problem 1.21.a (page 86).

      The regular expression is: `(x|y)*y`
      # Problem 5
      `((x|y)(x|y))*`
  want: correct correct
- name: subscripted-names
  ids: L1 L2
  files:
    hw.md: |
      ## 2. Give regular expressions
      $L_1 = (x \cup y)^* y$

      $L_{2} = ((x \cup y)(x \cup y))^*$
  want: correct correct
- name: names-in-angle-brackets
  ids: 1 2
  files:
    hw.txt: |
      <any> ::= x | y
      1. <any>* y
      2. (<any><any>)*
  want: correct correct
- name: blank-label-and-a-regexp-under-another
  ids: 1 2
  files:
    hw.txt: |
      1. (x|y)*y
      2.
      7. ((x|y)(x|y))*
  want: correct missing?
- name: a-bullet-for-each-problem
  ids: 1a 1b
  files:
    hw.md: |
      - Words that end in y: `(x|y)*y`
      - An even length: `(xx)*`
  want: correct wrong?
- name: misspelt-label-words
  ids: 1a 2a 3
  files:
    hw.txt: |
      Qustion # 1:
      A) (x|y)*y
      Question : 2
      Part (A)
      ((x|y)(x|y))*
      Porblem 3
      x(x|y)*
  want: correct correct correct
- name: numbers-that-run-on-below-a-subheading
  ids: 1.1 1.2 1.3
  files:
    hw.md: |
      # Q1
      ## Ex1
      1) `(x|y)*y`
      2) `((x|y)(x|y))*`
      ## Ex2
      3) `x(x|y)*`
  want: correct correct correct
- name: answer-announced-in-a-comment
  ids: 1 2
  files:
    hw.txt: |
      (*
          Exercise 1
      *)
      // regex: ^(x|y)*y$
      (*
          Exercise 2
      *)
      // regex: (xx)*
      ((x|y)(x|y))*
  want: correct correct
- name: earlier-try-in-a-comment
  ids: ends even
  files:
    hw.txt: |
      ends: (x|y)*y
      # answer: y*
      even:
      # answer: ((x|y)(x|y))*
  want: correct missing?
- name: no-labels-in-another-order
  ids: 1 2
  files:
    hw.txt: |
      ((x|y)(x|y))*
      (x|y)*y
  want: wrong? wrong?
- name: no-labels-and-too-few-lines
  ids: 1 2
  files:
    hw.txt: |
      (x|y)*y
  want: missing? missing?
- name: question-that-holds-its-answer
  ids: 1 2
  files:
    hw.txt: |
      1. Give a simpler form of (x*y*)*y and explain it.
      2. ((x|y)(x|y))*
  want: correct? correct
- name: a-second-list-with-the-same-numbers
  ids: 1 2
  files:
    hw.txt: |
      1) (x|y)*y
      2) ((x|y)(x|y))*
      Extra credit
      1) (xx)*
  want: correct? correct
- name: points-that-could-be-a-set
  problems: [{id: '1', alphabet: '01', solution: 0*}, {id: '2', alphabet: '01', solution: 1*}]
  files:
    hw.txt: |
      1. [10] 0*
      2. 1*
  want: wrong? correct
- name: answers-indented-below-the-questions
  ids: 1a 1b
  files:
    hw.txt: |
      1. Write regular expressions.
      a. Words that end in y.
      b. Words of even length.
          a. (x|y)*y
          b. ((x|y)(x|y))*
  want: correct correct
- name: regexp-inside-a-set
  ids: 1 2
  files:
    hw.txt: |
      1. {w | w = (x|y)* y}
      2. {w | w ∈ Σ* and w has an even length}
         L = {W|W=((x|y)(x|y))*}
  want: correct correct
- name: name-defined-in-words
  ids: 1 2
  files:
    hw.txt: |
      1. x is any letter
         x*y
      2. ((x|y)(x|y))*
  want: wrong? correct
- name: file-name-with-a-copy-number
  ids: 4a 4b 5a
  files:
    q4-1.txt: |
      (a) (x|y)*y
      (b) ((x|y)(x|y))*
    q5_v2.txt: |
      (a) x(x|y)*
  want: correct correct correct
