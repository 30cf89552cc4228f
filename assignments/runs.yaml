# Exercises from easy to hard.
version: 1
title: Runs
scoring: closeness
alphabet: ab
problems:
  - id: paired-bs
    title: b's in pairs
    description: >-
      Words in which every run of b's has even length. A run is a stretch of one symbol
      that cannot be made longer.
    properties:
      - name: runs of b are even
        expr: 'all(runs(w, "b"), # % 2 == 0)'
        hint: Can your regexp make a b on its own?
    solution: (a|bb)*
    accept: ["", abba, bbbb]
    reject: [b, abbb]

  - id: no-lonely-a
    title: No lonely a
    description: Words in which every a has another a beside it.
    properties:
      - name: runs of a are at least 2 long
        expr: 'all(runs(w, "a"), # >= 2)'
        hint: What is the shortest run of a's that you can make?
    solution: (b|aaa*)*
    accept: ["", baab, aaa]
    reject: [a, aabab]

  - id: one-run-of-bs
    title: One run of b's
    description: Words that have b's, and have them all together.
    properties:
      - name: has a b
        expr: w contains "b"
        hint: A star may make nothing at all.
      - name: no second run
        expr: len(runs(w, "b")) <= 1
        hint: Can a b come after an a that came after a b?
    solution: a*bb*a*
    accept: [b, abba]
    reject: [a, bab]

  - id: odd-runs-of-a
    title: Odd runs of a
    description: Words in which every run of a's has odd length.
    properties:
      - name: runs of a are odd
        expr: 'all(runs(w, "a"), # % 2 == 1)'
        hint: Two odd runs that touch are one even run.
    solution: |
      odd = a(aa)*
      (b | odd b)* (ε | odd)
    accept: ["", aba, baaab]
    reject: [aa, abaa]

  - id: run-of-exactly-two
    title: A run of exactly two
    description: Words with at least one run of exactly two a's.
    properties:
      - name: some run of a is 2 long
        expr: 'any(runs(w, "a"), # == 2)'
        hint: What has to stand on each side of the aa?
    solution: (ε|(a|b)*b)aa(ε|b(a|b)*)
    accept: [aa, aaabaab]
    reject: [aaa, aba]

  - id: short-runs
    title: Short runs only
    description: Words in which no symbol comes three times in a row.
    properties:
      - name: runs of a are at most 2 long
        expr: 'all(runs(w, "a"), # <= 2)'
        hint: Can two turns of your star put their a's together?
      - name: runs of b are at most 2 long
        expr: 'all(runs(w, "b"), # <= 2)'
        hint: Can two turns put their b's together?
    solution: (ε|b|bb)((a|aa)(b|bb))*(ε|a|aa)
    accept: ["", aabb, baab]
    reject: [aaa, abbb]

  - id: even-number-of-runs
    title: An even number of runs of a
    description: Words with 0, 2, 4 or any even number of runs of a's.
    properties:
      - name: the runs of a pair up
        expr: len(runs(w, "a")) % 2 == 0
        hint: What keeps two runs apart?
    solution: |
      two = aa* bb* aa*
      b* (ε | two (bb* two)* b*)
    accept: ["", b, aaba]
    reject: [a, ababa]
