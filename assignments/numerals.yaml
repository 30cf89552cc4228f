# Exercises from easy to hard.
version: 1
title: Numerals
scoring: closeness
alphabet: "01"
problems:
  - id: even-binary
    title: Even binary numbers
    description: >-
      Binary numerals of even numbers. Leading zeroes are allowed, and the empty word is
      no numeral.
    properties:
      - name: not empty
        expr: len(w) >= 1
        hint: Can every part be skipped at once?
      - name: even
        expr: remainder(w, 2, 2) == 0
        hint: Which digit decides it?
    solution: (0|1)*0
    accept: [0, 110, 010]
    reject: ["", 1, 101]

  - id: powers-of-two
    title: Powers of two
    description: Binary numerals of 1, 2, 4, 8 and so on, without leading zeroes.
    properties:
      - name: starts with 1
        expr: w startsWith "1"
        hint: No zero comes first.
      - name: has one 1
        expr: occurrences(w, "1") == 1
        hint: Write down the first few powers.
    solution: 10*
    accept: [1, 1000]
    reject: [0, 11, 010]

  - id: binary-fours
    title: Multiples of four
    description: Binary numerals of multiples of 4, without leading zeroes. Zero is 0.
    properties:
      - name: no leading zero
        expr: w == "0" or w startsWith "1"
        hint: Which numeral may start with 0?
      - name: a multiple of 4
        expr: remainder(w, 2, 4) == 0
        hint: How many of the last digits matter?
    solution: 0|1(0|1)*00
    accept: [0, 100, 10100]
    reject: [00, 10, 110]

  - id: decimal-fives
    title: Multiples of five
    description: Decimal numerals of multiples of 5, without leading zeroes. Zero is 0.
    alphabet: "0-9"
    properties:
      - name: not empty
        expr: len(w) >= 1
        hint: Can every part be skipped at once?
      - name: no leading zero
        expr: w == "0" or not (w startsWith "0")
        hint: Which numeral may start with 0?
      - name: a multiple of 5
        expr: remainder(w, 10, 5) == 0
        hint: Which digit decides it?
    solution: (ε|[1-9][0-9]*)[05]
    accept: [0, 5, 120]
    reject: ["", 05, 52]

  - id: binary-above-five
    title: Greater than five
    description: Binary numerals of numbers above 5, without leading zeroes.
    properties:
      - name: starts with 1
        expr: w startsWith "1"
        hint: No zero comes first.
      - name: above 5
        expr: len(w) > 3 or w in ["110", "111"]
        hint: Treat the numerals of three digits apart from the longer ones.
    solution: 11(0|1)|1(0|1)(0|1)(0|1)(0|1)*
    accept: [110, 1000]
    reject: [101, 11, 0110]

  - id: byte-values
    title: From 0 to 255
    description: Decimal numerals from 0 to 255, without leading zeroes.
    alphabet: "0-9"
    properties:
      - name: no leading zero
        expr: w == "0" or not (w startsWith "0")
        hint: Which numeral may start with 0?
      - name: at most 255
        expr: len(w) in 1..3 and int(w) <= 255
        hint: The numerals that start with 25 need a branch of their own.
    solution: '[0-9]|[1-9][0-9]|1[0-9][0-9]|2[0-4][0-9]|25[0-5]'
    accept: [0, 99, 255]
    reject: ["", 007, 256]

  - id: ternary-even
    title: Even in base three
    description: >-
      Numerals in base 3 of even numbers. Leading zeroes are allowed, and the empty word
      counts as zero.
    alphabet: "012"
    properties:
      - name: even
        expr: remainder(w, 3, 2) == 0
        hint: Every power of 3 is odd. What does that say of the digits?
    solution: (0|2|1(0|2)*1)*
    accept: ["", 2, 11, 121]
    reject: [1, 10, 12]

  - id: binary-threes
    title: Multiples of three
    description: >-
      Binary numerals of multiples of 3. Leading zeroes are allowed, and the empty word
      counts as zero.
    properties:
      - name: a multiple of 3
        expr: remainder(w, 2, 3) == 0
        hint: Draw the three remainders, and what each digit does to them.
    solution: (0|1(01*0)*1)*
    accept: ["", 11, 1001]
    reject: [1, 10, 111]
