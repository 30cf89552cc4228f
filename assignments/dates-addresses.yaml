# Exercises from easy to hard.
version: 1
title: Dates and addresses
scoring: closeness
problems:
  - id: postal-code
    title: Postal codes
    description: Five digits, perhaps followed by a hyphen and four more.
    alphabet: "0-9-"
    properties:
      - name: five or ten symbols
        expr: len(w) in [5, 10]
        hint: The second part comes whole or not at all.
      - name: a hyphen sixth, and nowhere else
        expr: 'occurrences(w, "-") == (len(w) > 5 ? 1 : 0) and at(w, 5) in ["", "-"]'
        hint: 'Σ has the hyphen in it.'
    solution: '[0-9]^5 (ε | -[0-9]^4)'
    accept: [12345, "12345-6789"]
    reject: [1234, "12345-", 123456789]

  - id: month-number
    title: Months
    description: The months as two digits, from 01 to 12.
    alphabet: "0-9"
    properties:
      - name: two digits
        expr: len(w) == 2
        hint: January is 01.
      - name: from 1 to 12
        expr: len(w) in 1..2 and int(w) in 1..12
        hint: What may follow a 0, and what a 1?
    solution: 0[1-9]|1[012]
    accept: [01, 10, 12]
    reject: [1, 00, 13]

  - id: clock-time
    title: Times of day
    description: Times on a 24-hour clock, from 00:00 to 23:59.
    alphabet: "0-9:"
    properties:
      - name: two digits on each side of a colon
        expr: len(w) == 5 and at(w, 2) == ":" and occurrences(w, ":") == 1
        hint: Nine o'clock is 09:00.
      - name: the hour is at most 23
        expr: hasAny(at(w, 0), "01") or w[:2] in ["20", "21", "22", "23"]
        hint: What may follow a 2?
      - name: the minute is at most 59
        expr: hasAny(at(w, -2), "012345")
        hint: What may the minute start with?
    solution: ([01][0-9]|2[0-3]):[0-5][0-9]
    accept: ["00:00", "19:05", "23:59"]
    reject: ["9:00", "24:00", "12:60"]

  - id: absolute-path
    title: Absolute paths
    description: A slash alone, or one or more names of lowercase letters, each after a slash.
    alphabet: "a-z/"
    properties:
      - name: starts with a slash
        expr: w startsWith "/"
        hint: Can the first slash be skipped?
      - name: no empty name
        expr: w == "/" or not (w contains "//" or w endsWith "/")
        hint: What has to follow a slash?
    solution: '/|(/[a-z][a-z]*)(/[a-z][a-z]*)*'
    accept: ["/", "/usr/bin"]
    reject: [usr, "/usr/", "//a"]

  - id: host-name
    title: Host names
    description: >-
      Two or more labels joined by dots. A label has lowercase letters and hyphens, and
      starts and ends with a letter.
    alphabet: "a-z.-"
    properties:
      - name: has a dot
        expr: w contains "."
        hint: One label is not enough.
      - name: starts and ends with a letter
        expr: len(w) >= 1 and not hasAny(at(w, 0), ".-") and not hasAny(at(w, -1), ".-")
        hint: Look at the outer ends of the first and last label.
      - name: letters on both sides of each dot
        expr: 'none(["..", ".-", "-."], w contains #)'
        hint: Look at the ends of each label.
    solution: |
      LABEL = [a-z](-*[a-z])*
      LABEL . LABEL (. LABEL)*
    accept: ["example.org", "a.my-host.test"]
    reject: [example, "a..b", "a-.b"]

  - id: mail-address
    title: Mail addresses
    description: >-
      A name of lowercase letters, an at sign, and two or more groups of lowercase letters
      joined by dots.
    alphabet: "a-z@."
    properties:
      - name: one at sign
        expr: occurrences(w, "@") == 1
        hint: 'Σ has the at sign in it.'
      - name: a name before it
        expr: w matches "^[a-z]+@"
        hint: The name has at least one letter, and no dot.
      - name: a dot after it
        expr: hasSubsequence(w, "@.")
        hint: One group is not enough.
      - name: no empty group
        expr: not (w contains "@." or w contains ".." or w endsWith ".")
        hint: A star may make nothing at all.
    solution: |
      WORD = [a-z][a-z]*
      WORD @ WORD . WORD (. WORD)*
    accept: ["me@example.org", "a@b.c.test"]
    reject: ["me@example", "@example.org", "me@a..b"]

  - id: day-of-year
    title: Days of the year
    description: Dates as MM-DD in a year that is not a leap year.
    alphabet: "0-9-"
    properties:
      - name: two digits on each side of a hyphen
        expr: len(w) == 5 and at(w, 2) == "-" and occurrences(w, "-") == 1
        hint: The first of May is 05-01.
      - name: the month is from 01 to 12
        expr: w matches "^(0[1-9]|1[0-2])"
        hint: What may follow a 0, and what a 1?
      - name: the day is from 01 to 31
        expr: w matches "(0[1-9]|[12][0-9]|3[01])$"
        hint: There is no day 00.
      - name: the month has that day
        expr: w not in ["02-29", "02-30", "02-31", "04-31", "06-31", "09-31", "11-31"]
        hint: Every month has 28 days. Which have more?
    solution: |
      month = 0[1-9] | 1[012]
      month - (0[1-9] | 1[0-9] | 2[0-8]) | (0[13-9] | 1[012]) - (29|30) | (0[13578] | 1[02]) - 31
    accept: ["01-31", "02-28", "11-30"]
    reject: ["02-29", "04-31", "13-01", "1-1"]

  - id: ip-address
    title: IPv4 addresses
    description: Four decimal numbers from 0 to 255, without leading zeroes, joined by dots.
    alphabet: "0-9."
    properties:
      - name: four numbers
        expr: occurrences(w, ".") == 3 and not (w matches "(^|[.])([.]|$)")
        hint: Count the dots, and the numbers between them.
      - name: no leading zero
        expr: not (w matches "(^|[.])0[0-9]")
        hint: Which number may start with 0?
      - name: nothing above 255
        expr: not (w matches "[0-9]{4}|[3-9][0-9]{2}|2[6-9][0-9]|25[6-9]")
        hint: Name the part for one number, and test it alone.
    solution: |
      byte = [0-9] | [1-9][0-9] | 1[0-9][0-9] | 2[0-4][0-9] | 25[0-5]
      byte . byte . byte . byte
    accept: ["0.0.0.0", "192.0.2.255"]
    reject: ["1.2.3", "01.2.3.4", "192.0.2.256"]
