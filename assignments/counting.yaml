# Exercises from easy to hard.
version: 1
title: Counting
scoring: closeness
alphabet: ab
problems:
  - id: even-length
    title: Even length
    description: Words with an even number of symbols. Zero is even.
    properties:
      - name: even length
        expr: len(w) % 2 == 0
        hint: How many symbols does one turn of your star add?
    solution: ((a|b)(a|b))*
    accept: ["", ab, bbab]
    reject: [a, aba]

  - id: at-least-two-as
    title: At least two a's
    description: Words with two or more a's, which need not be neighbours.
    properties:
      - name: two or more a's
        expr: occurrences(w, "a") >= 2
        hint: A star may make nothing at all.
    solution: b*ab*a(a|b)*
    accept: [aa, babab]
    reject: ["", bab]

  - id: exactly-two-bs
    title: Exactly two b's
    description: Words with two b's and any number of a's.
    properties:
      - name: at least two b's
        expr: occurrences(w, "b") >= 2
        hint: Can either b be skipped?
      - name: at most two b's
        expr: occurrences(w, "b") <= 2
        hint: Is there a b under a star?
    solution: a*ba*ba*
    accept: [bb, ababa]
    reject: [ab, bbb]

  - id: at-most-one-a
    title: At most one a
    description: Words with one a or none.
    properties:
      - name: no second a
        expr: occurrences(w, "a") <= 1
        hint: Is there an a under a star?
    solution: b*(ε|a)b*
    accept: ["", bb, bab]
    reject: [aa, abab]

  - id: even-as
    title: An even number of a's
    description: Words with an even number of a's, and b's anywhere.
    properties:
      - name: even number of a's
        expr: occurrences(w, "a") % 2 == 0
        hint: Every a needs a partner in the same turn of the star.
    solution: b*(ab*ab*)*
    accept: ["", b, abab]
    reject: [a, aaab]

  - id: bs-mod-three
    title: One b over a multiple of three
    description: Words whose number of b's is 1, 4, 7 and so on.
    properties:
      - name: b's are 1 modulo 3
        expr: occurrences(w, "b") % 3 == 1
        hint: Count the b's inside the star, and those outside it.
    solution: a*ba*(ba*ba*ba*)*
    accept: [b, abbabb]
    reject: ["", bb, bbb]

  - id: ab-equals-ba
    title: As many ab as ba
    description: Words in which ab occurs as often as ba. Occurrences may overlap, as in aba.
    properties:
      - name: ab and ba balance
        expr: occurrences(w, "ab") == occurrences(w, "ba")
        hint: Each of them is a change of symbol. What do an even number of changes do?
    solution: 'ε|a(a|bb*a)*|b(b|aa*b)*'
    accept: ["", aba, bbb]
    reject: [ab, baba]

  - id: even-even
    title: Even and even
    description: Words with an even number of a's and an even number of b's.
    properties:
      - name: even number of a's
        expr: occurrences(w, "a") % 2 == 0
        hint: Read the word two symbols at a time.
      - name: even number of b's
        expr: occurrences(w, "b") % 2 == 0
        hint: Which pairs of symbols change both counts?
    solution: (aa|bb|(ab|ba)(aa|bb)*(ab|ba))*
    accept: ["", abab, abba]
    reject: [ab, aab]

  - id: nested-two-deep
    title: Brackets, two deep
    description: >-
      Read a as an opening bracket and b as a closing one. The words are the balanced ones
      that never have more than two brackets open.
    properties:
      - name: never closes too much
        expr: 'all(prefixes(w), occurrences(#, "a") >= occurrences(#, "b"))'
        hint: Each b needs an a before it.
      - name: never three open
        expr: 'all(prefixes(w), occurrences(#, "a") - occurrences(#, "b") <= 2)'
        hint: What can stand inside a pair that is itself inside a pair?
      - name: closes everything
        expr: occurrences(w, "a") == occurrences(w, "b")
        hint: Does each a come with its b?
    solution: (a(ab)*b)*
    accept: ["", abab, aababb]
    reject: [ba, aab, aaabbb]
