# Synthetic homework whose answers are not regexps, in the form of documents.yaml.
# Where a case has kinds, its problems have those ids and kinds, and each language is the words over a and b that end with a.
# Where it has text, that is the first answer as it is read.
- name: typed-text-stays
  kinds: q1=nfa q2=regexp
  files:
    answers.txt: |
      q1:
      Initial state: q0
      Final states: {q1}
      q0 --a,b--> q0
      q0 --a--> q1
      q2: (a|b)*a
  text: "Initial state: q0\nFinal states: {q1}\nq0 --a,b--> q0\nq0 --a--> q1"
  want: correct correct
- name: states-named-like-problems
  kinds: q1=dfa q2=dfa q3=regexp
  files:
    answers.txt: |
      q1: start: q1
      accept: q2
      q1: a -> q2, b -> q1
      q2: a -> q2, b -> q1
      q2:
             a   b
      -> q1  q3  q1
       * q3  q3  q1
      q3: a|(a|b)*a
  want: correct correct correct
- name: legend-of-states
  kinds: q1=regexp q2=dfa
  files:
    answers.txt: |
      q1: (a|b)*a
      q2:
      q0: the last symbol is not a
      q1: the last symbol is a
      start: q0
      accept: q1
      q0 a q1
      q0 b q0
      q1 a q1
      q1 b q0
      q1 is reached after each a.
  want: correct correct
- name: problems-named-like-states-and-keys
  kinds: last-a=nfa final=regexp
  files:
    answers.txt: "last-a:\n  start: any\n  accept: last\n  any a,b -> any\n  any a -> last\n  last b -> dead\nfinal: ba\n"
  want: correct wrong
- name: table-becomes-arrows
  kinds: 1=dfa 2=regexp
  files:
    hw.md: |
      1. The table:

         | | a | b |
         |---|---|---|
         | → 1 | 2 | 1 |
         | *2 | 2 | 1 |

      2. (a|b)*a
  text: "start: 1\naccept: 2\n1 a -> 2\n1 b -> 1\n2 a -> 2\n2 b -> 1"
  want: correct correct
- name: table-whose-symbols-are-ids
  kinds: a=dfa b=regexp
  files:
    hw.txt: |
      a)
      | state | a | b |
      | >A | B | A |
      | B* | B | A |
      b) (a|b)*a
  want: correct correct
- name: table-with-a-rule
  kinds: 1=dfa 2=regexp
  files:
    hw.txt: |
      Problem 1
            a  b
      ----------
      -> A  B  A
       * B  B  A
      Problem 2
      a|(a|b)*a
  want: correct correct
- name: states-in-prose
  kinds: 1=dfa 2=dfa
  files:
    hw.tex: |
      \begin{document}
      \section*{Problem 1}
      Two states will do, where $q_0$ is the start state and $q_1$ is the only accepting state, as it follows an $a$.
      \begin{tabular}{c|cc}
      $\delta$ & $a$ & $b$ \\ \hline
      $q_0$ & $q_1$ & $q_0$ \\
      $q_1$ & $q_1$ & $q_0$
      \end{tabular}
      \section*{Problem 2}
      \begin{tabular}{r|cc}
       & a & b \\ \hline
      A & B & A \\
      B & B & A
      \end{tabular}

      This machine starts in A, and its non-accepting state is A. Clearly the final state is B, since it remembers the last symbol.
      \end{document}
  want: correct correct
- name: tuple-in-a-sentence
  kinds: q1=dfa
  files:
    q1.txt: "We only need the last symbol, so take M = ({p, q}, {a, b}, δ, p, {q}) with this table.\n  a b\nq q p\np q p\n"
  want: correct
- name: numbered-five-tuple
  kinds: 1=dfa 2=regexp
  files:
    hw.txt: |
      Problem 1
      M = (Q, Σ, δ, q1, F), where
      1. Q = {q1, q2}
      2. Σ = {a, b}
      3. δ is described as
              a   b
          q1  q2  q1
          q2  q2  q1
      4. q1 is the start state, and
      5. F = {q2}
      Problem 2
      (a|b)*a
  want: correct correct
- name: moves-in-an-explanation
  kinds: q1=dfa q2=nfa
  files:
    q1.txt: "δ a b\n>p q p\n*q q p\nFor example, on the word ba we have\nδ(p, b) = p\nδ(p, a) = q\n"
    q2.tex: |
      \begin{document}
      Let $M = (\{q_0, q_1\}, \{a, b\}, \delta, q_0, \{q_1\})$, where
      \begin{align*}
      \delta(q_0, a) &= \{q_0, q_1\} & \delta(q_0, b) &= \{q_0\} \\
      \delta(q_1, a) &= \emptyset
      \end{align*}
      \end{document}
  want: correct? correct
- name: no-start-mark
  kinds: q1=dfa
  files: {q1.txt: "δ a b\np q p\n*q q p\n"}
  want: correct?
- name: working-then-result
  kinds: q1=dfa q2=dfa q3=nfa
  files:
    q1.txt: |
      First an NFA:
      start: s
      accept: f
      s a,b -> s
      s a -> f
      The subset construction gives
               a      b
      ->{s}    {s,f}  {s}
      *{s,f}   {s,f}  {s}
    q2.txt: |
      start: s
      accept: s
      s a -> s
      start: s
      accept: f
      s b -> s
      s a -> f
      f a -> f
      f b -> s
    q3.txt: |
      start: s
      accept: f
      s a,b -> s
      s a -> f
      Or perhaps:
      start: s
      accept: s
      s a -> s
  want: correct correct? wrong?
- name: two-entries
  kinds: q1=nfa q2=regexp
  files:
    answers.txt: "q1: start: s; accept: f; s a -> f\nq2: (a|b)*a\nq1: start: s; accept: f; s b -> f\n"
  want: invalid correct
- name: broken-move-is-not-dropped
  kinds: q1=nfa q2=nfa
  files:
    q1.txt: "start: q0\naccept: q1\nq0 a,b -> q0\nq0 a -> q1\nq1 -> q0\n"
    q2.txt: "start: q0\naccept: q1\nq0 a -> q1\nOtherwise it stays in q0 for ever.\n"
  want: invalid? wrong?
- name: moves-in-no-known-form
  kinds: q1=nfa
  files: {q1.txt: "start: s\naccept: f\nwhatever comes it waits, until the very last symbol\n"}
  want: wrong?
- name: only-a-picture
  kinds: 1=dfa 2=manual 3=regexp
  files:
    hw.md: "## 1\nA DFA for `(a|b)*a`:\n\n![](one.png)\n\n## 2\n![](two.png)\n\n## 3\n`(a|b)*a`\n"
  want: missing? manual? correct
- name: the-other-kind
  kinds: q1=dfa q2=regexp q3=regexp
  files:
    answers.txt: |
      q1: (a|b)*a
      q2:
      start: s
      accept: f
      s a -> f
      q3:
      start: s
      accept: f
      s a,b -> s
      s a -> f
      Answer: (a|b)*a
  want: invalid invalid correct
- name: automaton-where-all-are-regexps
  kinds: q1=regexp q2=regexp
  files:
    answers.txt: "q1:\n  start: s\n  accept: f\n  s a -> f\nq2: (a|b)*a\n"
  want: invalid correct
- name: regexp-beside-a-drawing
  kinds: q1=regexp q2=nfa
  files:
    q1.jff: &drawing <structure><type>fa</type><state id="0"><initial/></state><state id="1"><final/></state><transition><from>0</from><to>0</to><read>a</read></transition><transition><from>0</from><to>0</to><read>b</read></transition><transition><from>0</from><to>1</to><read>a</read></transition></structure>
    q2.jff: *drawing
    answers.txt: "q1: (a|b)*a\nq2: see q2.jff\n"
  want: correct correct
- name: unlabelled-automaton
  kinds: q1=nfa q2=nfa
  files: {work.txt: "start: s\naccept: f\ns a -> f\n"}
  want: missing? missing?
- name: automaton-in-yaml
  kinds: q1=nfa q2=words
  files:
    answers.yaml: "q1: |\n  start: s\n  accept: f\n  s a,b -> s\n  s a -> f\nq2: |\n  in: a, ba\n  out: b, ab\n"
  want: correct correct
- name: markdown-lines-and-code
  kinds: 1=nfa 2=nfa 3=nfa
  files:
    hw.md: |
      # Problem 1
      - **Start state:** q0
      - **Accepting states:** q1
      - **Transitions:**
        - δ(q0, a) = {q0, q1}
        - δ(q0, b) = {q0}

      # Problem 2
      start: q0
      accept: q1
      q0 a,b -> q0
      q0 a -> q1

      # Problem 3
      ```mermaid
      stateDiagram-v2
        [*] --> q0
        q0 --> q0: a,b
        q0 --> q1: a
        q1 --> [*]
      ```
  want: correct correct correct
- name: words-in-many-forms
  kinds: q1=words q2=words q3=words q4=words q5=words q6=words
  files:
    answers.txt: |
      q1:
      Members: {a, ba}. Non-members: the empty string, ab (ends with b)
      q2: ba, a ∈ L; b, ab ∉ L
      q3:
      Accepted:
      - a
      - aa
      Not accepted:
      - b
      - bb
      q4: "a" and "ba" are in the language, but b and ε are not in the language.
      q5:
      a: accepted
      ba - accepted
      b: rejected
      ab → no
      q6:
      Two strings in L: a, ba because they end with a
      Two strings that can never be generated: b, ab
  want: correct correct correct correct correct correct
- name: words-in-tables
  kinds: 1=words 2=words
  files:
    hw.md: |
      ## Problem 1
      | In L | Not in L |
      |---|---|
      | a | b |
      | ba | ab |

      ## Problem 2
      | word | accepted? |
      |---|---|
      | a | yes |
      | b | no |
      | ba | yes |
      | ab | no |
  text: "in: a, ba\nout: b, ab"
  want: correct correct
- name: words-on-no-side
  kinds: q1=words q2=words
  files:
    answers.txt: "q1: a, ba, b, ab\nq2:\nin: a, ba\nout: b, ab\nbb\n"
  want: invalid correct?
- name: manual-text
  kinds: q1=manual q2=manual q3=regexp
  files:
    answers.txt: |
      q1: Suppose that L is regular.
      Proof: take p.
      1. Let w be a^p b^p.
      2. Pump it.
      # Say why.
      q2:
      q3: (a|b)*a
  text: "Suppose that L is regular.\nProof: take p.\n1. Let w be a^p b^p.\n2. Pump it."
  want: manual missing correct
- name: manual-in-a-photo
  kinds: q1=manual q2=regexp
  files: {q1.pdf: "%PDF-1.4 broken", q2.txt: (a|b)*a}
  want: missing? correct
- name: numbered-moves-are-no-labels
  kinds: q1=dfa q2=regexp
  files:
    answers.txt: |
      Problem 1
      start: q0
      accept: q1
      1. q0 a -> q1
      2. q0 b -> q0
      3. q1 a -> q1
      4. q1 b -> q0
      Problem 2
      (a|b)*a
  want: correct correct
- name: words-that-are-not
  kinds: q1=words q2=regexp
  files:
    answers.txt: "q1: a and ba are in the language, but b and ab are not.\nq2: (a|b)*a\n"
  text: "in: a and ba\nout: b and ab"
  want: correct correct
- name: number-sign-inside-a-proof
  kinds: q1=manual q2=regexp
  files:
    answers.txt: "q1: Pump w down.\n# of a is now less than p.\nSo w is not in L.\nq2: (a|b)*a\n"
  text: "Pump w down.\n# of a is now less than p.\nSo w is not in L."
  want: manual correct
- name: table-whose-header-looks-like-a-label
  kinds: 1a=dfa 2=dfa
  files:
    answers.txt: "Problem 1a\n    q0  q1\na   q1  q1\nb   q0  q0\n"
  want: missing? missing
- name: latex-array-with-empty-cells
  kinds: q1=nfa q2=regexp
  files:
    hw.tex: |
      \section*{Problem 1}
      \[\begin{array}{c|cc} & a & b\\\hline \to A & A,B & A\\ *B & & \end{array}\]
      \section*{Problem 2}
      \[\begin{array}{|rl|} R = & (a \cup b)^* a \end{array}\]
  want: correct correct
