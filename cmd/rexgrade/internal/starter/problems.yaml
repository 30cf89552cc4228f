problems:
  - id: ends-with-a       # students write "ends-with-a: ..." in their answer file
    title: Words that end with a
    # A description is Markdown, with LaTeX maths between dollars.
    description: All words over $\{a, b\}$ whose last symbol is $a$.
    predicate: w endsWith "a"   # a condition on the word w; no solution is needed
    accept: [a, bba]            # examples are shown to students, and checked by lint
    reject: ["", ab]

  - id: bin-nums
    title: Binary numbers without leading zeroes
    description: Binary numerals as people write them. Zero is 0, and no other starts with 0.
    aliases: [q2]         # other names that an answer may go by
    alphabet: "01"
    points: 10
    properties:           # the language is the words that have them all
      - name: not empty
        expr: len(w) >= 1
      - name: no leading zero
        expr: w == "0" or not (w startsWith "0")
        weight: 2         # in the partial credit; the default is 1
        hint: Which numbers may start with 0?
    solution: 0 | 1(0|1)* # optional; lint checks it against the properties
    accept: [0, 101]
    reject: ["", 01]
