# Exercises from easy to hard.
version: 1
title: DNA
scoring: closeness
alphabet: ACGT
problems:
  - id: tata-box
    title: TATA box
    description: DNA that contains TATA, then A or T, and then A.
    properties:
      - name: has the motif
        expr: w contains "TATAAA" or w contains "TATATA"
        hint: The motif has six bases, and only one is a choice.
    solution: 'Σ*TATA(A|T)AΣ*'
    accept: [TATAAA, GCTATATAC]
    reject: [TATA, TATAGA]

  - id: whole-codons
    title: Whole codons
    description: One or more codons of three bases each.
    properties:
      - name: not empty
        expr: len(w) >= 1
        hint: A star may make nothing at all.
      - name: whole codons
        expr: len(w) % 3 == 0
        hint: How many bases does one turn of your star add?
    solution: 'ΣΣΣ(ΣΣΣ)*'
    accept: [ATG, GCATTA]
    reject: ["", AT, ATGC]

  - id: poly-a-tail
    title: Poly-A tail
    description: DNA that has a base other than A, and ends in at least four A's.
    properties:
      - name: ends in four A's
        expr: w endsWith "AAAA"
        hint: Count the A's that cannot be skipped.
      - name: not all A's
        expr: hasAny(w, "CGT")
        hint: Which base comes just before the tail?
    solution: 'Σ*[CGT]AAAAA*'
    accept: [GAAAA, ACTAAAAA]
    reject: [AAAAA, GAAA]

  - id: cag-repeat
    title: A CAG repeat
    description: DNA in which CAG comes at least three times in a row somewhere.
    properties:
      - name: three CAG in a row
        expr: w contains repeat("CAG", 3)
        hint: Can anything come between the repeats?
    solution: 'Σ*CAGCAGCAGΣ*'
    accept: [CAGCAGCAG, TCAGCAGCAGCAGA]
    reject: [CAGCAG, CAGTCAGCAG]

  - id: no-cpg
    title: No CG
    description: DNA in which C is never directly followed by G.
    properties:
      - name: no CG
        expr: not (w contains "CG")
        hint: What may end a run of C's?
    solution: (A|G|T|CC*(A|T))*C*
    accept: ["", GC, CCAG]
    reject: [CG, ACCGT]

  - id: reverse-complement
    title: Its own reverse complement
    description: >-
      DNA of four bases that reads the same on both strands: the first base pairs with the
      last, and the second with the third. A pairs with T, and C with G.
    properties:
      - name: four bases
        expr: len(w) == 4
        hint: No star is needed.
      - name: the outer bases pair
        expr: at(w, 0) + at(w, 3) in ["AT", "TA", "CG", "GC"]
        hint: The first base fixes the last.
      - name: the inner bases pair
        expr: at(w, 1) + at(w, 2) in ["AT", "TA", "CG", "GC"]
        hint: The second base fixes the third.
    solution: |
      inner = AT|TA|CG|GC
      A inner T | T inner A | C inner G | G inner C
    accept: [GATC, ACGT]
    reject: [AT, GAAC, ATGC]

  - id: open-reading-frame
    title: Open reading frames
    description: >-
      The codon ATG, then whole codons, up to the first of the stop codons TAA, TAG and
      TGA. Only codons count: a stop that straddles two of them is none.
    properties:
      - name: starts with ATG
        expr: w startsWith "ATG"
        hint: Can anything come before the start codon?
      - name: ends with a whole stop codon
        expr: len(w) % 3 == 0 and w[-3:] in ["TAA", "TAG", "TGA"]
        hint: Check the length of each turn of your star.
      - name: no earlier stop
        expr: 'none(prefixes(w), # != w and len(#) % 3 == 0 and #[-3:] in ["TAA", "TAG", "TGA"])'
        hint: Which of the codons that start with T are not stops?
    solution: |
      sense = [ACG]ΣΣ | T[CT]Σ | TA[CT] | TG[CGT]
      ATG sense* (TAA|TAG|TGA)
    accept: [ATGTAA, ATGCTAAGCTGA]
    reject: [ATG, ATGTAATAG, ATGCTAA]
