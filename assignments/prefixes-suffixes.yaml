# Exercises from easy to hard.
version: 1
title: Prefixes and suffixes
scoring: closeness
alphabet: ab
problems:
  - id: starts-with-ab
    title: Starts with ab
    description: Words whose first two symbols are a and then b.
    properties:
      - name: starts with ab
        expr: w startsWith "ab"
        hint: Can anything be made before the ab, or can part of it be skipped?
    solution: ab(a|b)*
    accept: [ab, abba]
    reject: ["", a, bab]

  - id: ends-with-bba
    title: Ends with bba
    description: Words whose last three symbols are b, b and a.
    properties:
      - name: ends with bba
        expr: w endsWith "bba"
        hint: Follow each branch to its end.
    solution: (a|b)*bba
    accept: [bba, abbba]
    reject: [ba, bbab]

  - id: a-to-b
    title: From a to b
    description: Words that start with a and end with b.
    properties:
      - name: starts with a
        expr: w startsWith "a"
        hint: What is the first symbol that your regexp has to make?
      - name: ends with b
        expr: w endsWith "b"
        hint: What is the last symbol that it has to make?
    solution: a(a|b)*b
    accept: [ab, abab]
    reject: ["", a, ba]

  - id: second-is-b
    title: The second symbol is b
    description: Words of two or more symbols whose second symbol is b.
    properties:
      - name: b comes second
        expr: at(w, 1) == "b"
        hint: How many symbols can stand before that b?
    solution: (a|b)b(a|b)*
    accept: [ab, bba]
    reject: [b, baa]

  - id: not-ending-ab
    title: Does not end with ab
    description: >-
      All words, the short ones too, but those whose last two symbols are a and then b.
    properties:
      - name: no ab at the end
        expr: not (w endsWith "ab")
        hint: List the ways in which a word may end.
    solution: 'ε|b|(a|b)*(a|bb)'
    accept: ["", b, abb]
    reject: [ab, bab]

  - id: same-ends
    title: The same at both ends
    description: Words whose first symbol is also their last. One symbol is both.
    properties:
      - name: not empty
        expr: len(w) >= 1
        hint: The empty word has no first symbol.
      - name: ends as it starts
        expr: at(w, 0) == at(w, -1)
        hint: Two unions choose independently of each other.
    solution: a|b|a(a|b)*a|b(a|b)*b
    accept: [a, bab, abba]
    reject: ["", ab]

  - id: third-from-end
    title: Third from the end
    description: Words whose third symbol from the end is a.
    properties:
      - name: a is third from the end
        expr: at(w, -3) == "a"
        hint: Exactly how many symbols follow that a?
    solution: (a|b)*a(a|b)(a|b)
    accept: [abb, baaa]
    reject: [aa, bab]

  - id: framed-by-aba
    title: Framed by aba
    description: Words that start with aba and end with aba. The two may overlap.
    properties:
      - name: starts with aba
        expr: w startsWith "aba"
        hint: Check the start of every branch.
      - name: ends with aba
        expr: w endsWith "aba"
        hint: Check the end of every branch.
    solution: aba(ε|ba|(a|b)*aba)
    accept: [aba, ababa, abababa]
    reject: [abab, aaba]
