# Exercises from easy to hard.
version: 1
title: Tokens of programming languages
scoring: closeness
problems:
  - id: signed-integer
    title: Signed integers
    description: >-
      One or more digits, perhaps after one plus or minus sign. Write the symbol + inside
      a set.
    alphabet: "0-9+-"
    properties:
      - name: ends with a digit
        expr: hasAny(at(w, -1), "0123456789")
        hint: A sign alone is no number.
      - name: a sign only at the start
        expr: not hasAny(w[1:], "+-")
        hint: Is a sign under a star?
    solution: (ε|[+-])[0-9][0-9]*
    accept: [7, "-42", "+007"]
    reject: ["", "-", "4-2", "+-1"]

  - id: hex-literal
    title: Hexadecimal literals
    description: 0x and then one or more digits or letters from a to f.
    alphabet: "0-9a-fx"
    properties:
      - name: starts with 0x
        expr: w startsWith "0x"
        hint: Can the prefix be skipped?
      - name: has a digit after that
        expr: len(w) >= 3
        hint: A star may make nothing at all.
      - name: has one x
        expr: occurrences(w, "x") == 1
        hint: 'Σ has x in it.'
    solution: 0x[0-9a-f][0-9a-f]*
    accept: [0x0, 0xbeef]
    reject: [0x, ff, 0x0x1]

  - id: snake-case
    title: snake_case names
    description: Groups of lowercase letters, joined by single underscores.
    alphabet: "a-z_"
    properties:
      - name: starts and ends with a letter
        expr: len(w) >= 1 and at(w, 0) != "_" and at(w, -1) != "_"
        hint: An underscore only ever joins two groups.
      - name: no two underscores together
        expr: not (w contains "__")
        hint: Can a group be empty?
    solution: '[a-z](ε|[a-z]|_[a-z])*'
    accept: [x, "max_row_size"]
    reject: ["", "_x", "x_", "a__b"]

  - id: decimal-fraction
    title: Numbers with a point
    description: Digits with exactly one decimal point, and a digit on at least one side of it.
    alphabet: "0-9."
    properties:
      - name: one point
        expr: occurrences(w, ".") == 1
        hint: Can the point be skipped, or repeated?
      - name: has a digit
        expr: hasAny(w, "0123456789")
        hint: Either side may be empty, but not both.
    solution: '[0-9][0-9]*.[0-9]*|.[0-9][0-9]*'
    accept: ["3.14", ".5", "2."]
    reject: [".", 42, "1.2.3"]

  - id: not-a-keyword
    title: Names that are not keywords
    description: One or more of the letters f, i and n, but not the keywords if and in.
    alphabet: "fin"
    properties:
      - name: not empty
        expr: len(w) >= 1
        hint: A name has a letter.
      - name: not a keyword
        expr: w not in ["if", "in"]
        hint: 'Go by length: one letter, two, and more.'
    solution: 'Σ|[fn]Σ|ii|ΣΣΣΣ*'
    accept: [i, fn, iff]
    reject: ["", if, in]

  - id: thousands
    title: Thousands separators
    description: >-
      Digits in groups of three, counted from the right and separated by commas. The first
      group has one to three digits, and does not start with 0.
    alphabet: "0-9,"
    properties:
      - name: starts with a digit from 1 to 9
        expr: hasAny(at(w, 0), "123456789")
        hint: What may come first?
      - name: never four digits together
        expr: not (w matches "[0-9]{4}")
        hint: How long can the first group get?
      - name: three digits after each comma
        expr: not (w matches ",[0-9]{0,2}(,|$)")
        hint: Only the first group may be short.
    solution: '[1-9][0-9]?[0-9]?(,[0-9][0-9][0-9])*'
    accept: [7, "1,000", "12,345,678"]
    reject: [1000, "1,00", "0,100"]

  - id: string-literal
    title: String literals
    description: >-
      Text between two q's, which stand for quotes. Inside, s is the escape symbol: it
      makes the next symbol, even a q or an s, plain text.
    alphabet: "aqs"
    properties:
      - name: in quotes
        expr: len(w) >= 2 and w startsWith "q" and w endsWith "q"
        hint: One q cannot both open and close.
      - name: no bare quote inside
        expr: not (w matches "^q(a|s.)*q.")
        hint: What has to come before a q that does not end the string?
      - name: the last quote is not escaped
        expr: not (w matches "^q(a|q|s.)*sq$")
        hint: An s always takes the next symbol with it.
    solution: q(a|sΣ)*q
    accept: [qq, qasqaq, qssq]
    reject: [q, qaqaq, qasq]

  - id: block-comment
    title: Block comments
    description: >-
      Comments in the style of C, with s for the slash and t for the star: st, then any
      text, up to the first ts.
    alphabet: "ast"
    properties:
      - name: opens with st
        expr: w startsWith "st"
        hint: Can anything come before the opening?
      - name: closes with its own ts
        expr: len(w) >= 4 and w endsWith "ts"
        hint: The opening and the closing cannot share a t.
      - name: does not close early
        expr: not (w[2:-1] contains "ts")
        hint: What may follow a run of t's inside?
    solution: st(a|s|tt*a)*tt*s
    accept: [stts, stastatts]
    reject: [sts, sttsats]
