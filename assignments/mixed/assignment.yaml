# One problem of each kind. The submissions beside this file are synthetic.
#
#   rexgrade grade assignments/mixed/assignment.yaml assignments/mixed/submissions
version: 1
title: Regular languages, every kind of answer
scoring: closeness
alphabet: ab
problems:
  - id: no-bb
    title: No two b's together
    description: Write a regexp for the words in which no two b's are neighbours.
    predicate: not (w contains "bb")
    accept: ["", bab]
    reject: [abba]

  - id: odd-bs
    title: An odd number of b's
    description: Give a DFA for the words with an odd number of b's. It needs a move for each state and symbol.
    answer: dfa
    complete: true
    properties:
      - name: an odd number of b's
        expr: occurrences(w, "b") % 2 == 1
        hint: What does each of your states remember?
    accept: [b, abbab]
    reject: ["", bab]

  - id: second-last
    title: The second symbol from the end is a
    description: Give an NFA with at most three states for the words whose second symbol from the end is a.
    answer: nfa
    max_states: 3
    predicate: at(w, -2) == "a"
    solution: |
      start: s
      accept: f
      s a,b -> s
      s a -> t
      t a,b -> f

  - id: to-regexp
    title: From an NFA to a regexp
    description: Write a regexp for the language of this NFA.
    given_file: to-regexp.jff

  - id: smallest
    title: The minimal DFA
    description: Give the DFA with the fewest states for the language of this regexp.
    answer: dfa
    max_states: minimal
    given: (a|b)*ab

  - id: examples
    title: Example words
    description: Give two words that this regexp has, and two that it lacks.
    answer: words
    count: {in: 2, out: 2}
    given: a(ba)*
    points: 4

  - id: proof
    title: A language that is not regular
    description: Show that no DFA accepts exactly the words that have as many a's as b's.
    answer: manual
    points: 6
