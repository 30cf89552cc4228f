# Exercises from easy to hard.
version: 1
title: Required and forbidden substrings
scoring: closeness
alphabet: ab
problems:
  - id: has-aab
    title: Contains aab
    description: Words in which a, a and b stand side by side somewhere.
    properties:
      - name: contains aab
        expr: w contains "aab"
        hint: Can anything come between the three symbols?
    solution: (a|b)*aab(a|b)*
    accept: [aab, baaba]
    reject: [abab, aa]

  - id: no-ba
    title: No ba
    description: Words in which b is never directly followed by a.
    properties:
      - name: no ba
        expr: not (w contains "ba")
        hint: What may come after the first b?
    solution: a*b*
    accept: ["", aab, bb]
    reject: [ba, abab]

  - id: no-aa
    title: No aa
    description: Words in which no two a's are neighbours.
    properties:
      - name: no aa
        expr: not (w contains "aa")
        hint: Look at where one turn of your star meets the next.
    solution: (b|ab)*(ε|a)
    accept: ["", a, abba]
    reject: [aa, baab]

  - id: alternating
    title: Alternating
    description: Words in which no symbol stands beside itself.
    properties:
      - name: no aa
        expr: not (w contains "aa")
        hint: What has to follow an a?
      - name: no bb
        expr: not (w contains "bb")
        hint: What has to follow a b?
    solution: (ε|b)(ab)*(ε|a)
    accept: ["", b, abab]
    reject: [aa, abba]

  - id: aa-and-bb
    title: Both aa and bb
    description: Words that contain aa and also bb, in either order.
    properties:
      - name: contains aa
        expr: w contains "aa"
        hint: Does every branch make aa?
      - name: contains bb
        expr: w contains "bb"
        hint: Does every branch make bb?
    solution: (a|b)*(aa(a|b)*bb|bb(a|b)*aa)(a|b)*
    accept: [aabb, bbabaa]
    reject: [aab, abab]

  - id: scattered-abc
    title: a, b and c in order
    description: Words with an a, a later b and a still later c. Anything may come between them.
    alphabet: "abc"
    properties:
      - name: a, then b, then c
        expr: hasSubsequence(w, "abc")
        hint: Can one of the three be skipped, or come out of turn?
    solution: 'Σ*aΣ*bΣ*cΣ*'
    accept: [abc, cacbac]
    reject: [acb, bca]

  - id: no-aaa
    title: No aaa
    description: Words that never have three a's in a row.
    properties:
      - name: no aaa
        expr: not (w contains "aaa")
        hint: Cut the word after each b. What can the pieces be?
    solution: (b|ab|aab)*(ε|a|aa)
    accept: ["", aa, aabaa]
    reject: [aaa, baaab]

  - id: one-aa
    title: Exactly one aa
    description: Words in which aa occurs exactly once. In aaa it occurs twice.
    properties:
      - name: has aa
        expr: occurrences(w, "aa") >= 1
        hint: Does every branch make aa?
      - name: has no second aa
        expr: occurrences(w, "aa") <= 1
        hint: What may stand directly before the aa, and directly after it?
    solution: (b|ab)*aa(b|ba)*
    accept: [aa, abaaba]
    reject: [aba, aaa, aabaa]

  - id: no-bab
    title: No bab
    description: Words that do not contain bab.
    properties:
      - name: no bab
        expr: not (w contains "bab")
        hint: How many a's may there be between two b's?
    solution: a*(b|aaa*)*a*
    accept: ["", abba, baab]
    reject: [bab, abbaba]
