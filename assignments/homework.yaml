# The exercises of Morazán, "Regular Expressions in a CS Formal Languages
# Course", and two of the kinds that it suggests.
version: 1
title: Regular expressions homework
scoring: closeness
alphabet: ab
problems:
  - id: ends-with-a
    title: Words that end with a
    description: All words over a and b whose last symbol is a.
    properties:
      - name: ends with a
        expr: w endsWith "a"
        hint: What is the last thing that your regexp makes, in every branch?
    solution: (a U b)*a
    accept: [a, bba, abbaba]
    reject: ["", bbb, aaaab]

  - id: bin-nums
    title: Binary numbers without leading zeroes
    description: Binary numerals as people write them. Zero is 0, and no other starts with 0.
    alphabet: "01"
    properties:
      - name: not empty
        expr: len(w) >= 1
        hint: Can every part of your regexp be skipped at once?
      - name: no leading zero
        expr: w == "0" or not (w startsWith "0")
        weight: 2
        hint: Which numbers may start with 0?
    solution: (0 U 1(0 U 1)*)
    accept: [0, 1001011]
    reject: ["", 00011010]

  - id: passwd
    title: Passwords
    aliases: [password]
    description: >-
      Words with at least one lowercase letter, one uppercase letter and one of
      $ & ! *, in any order and of any length. Write the symbol * inside a set.
    alphabet: a-zA-Z$&!*
    properties:
      - name: a lowercase letter
        expr: w matches "[a-z]"
        hint: Does every branch have to make a lowercase letter?
      - name: an uppercase letter
        expr: w matches "[A-Z]"
        hint: Does every branch have to make an uppercase letter?
      - name: a special character
        expr: hasAny(w, "$&!*")
        hint: Does every branch have to make a special character?
    solution: |
      lo = [a-z]
      up = [A-Z]
      sp = [$&!*]
      Σ* (lo Σ* (up Σ* sp | sp Σ* up) | up Σ* (lo Σ* sp | sp Σ* lo) | sp Σ* (lo Σ* up | up Σ* lo)) Σ*
    accept: [aB$, "W&*!eKY**D"]
    reject: [abc, aB, "A!"]

  - id: identifier
    title: Identifier tokens
    description: A lowercase letter or an underscore, and then any number of those or of digits.
    alphabet: a-z0-9_
    properties:
      - name: not empty
        expr: len(w) >= 1
        hint: What is the shortest identifier?
      - name: does not start with a digit
        expr: not hasAny(at(w, 0), "0123456789")
        hint: The first symbol has a rule of its own.
    solution: '[a-z_][a-z0-9_]*'
    accept: [x, _tmp, row_2]
    reject: ["", 2x]

  - id: gene
    title: Genes
    description: >-
      DNA that starts with the codon ATG, goes on in whole codons of three bases,
      and ends with one of the stop codons TAA, TAG and TGA.
    alphabet: ACGT
    properties:
      - name: starts with ATG
        expr: w startsWith "ATG"
        hint: Can anything come before the start codon?
      - name: whole codons
        expr: len(w) % 3 == 0
        hint: How many bases does one turn of your star add?
      - name: ends with a stop codon
        expr: 'any(["TAA", "TAG", "TGA"], w endsWith #)'
        hint: Check how far each union reaches.
    solution: ATG(ΣΣΣ)*(TAA|TAG|TGA)
    accept: [ATGTAA, ATGGCATGA]
    reject: [ATG, ATGCTAA, GTGTAG]
