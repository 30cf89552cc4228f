# yaml-language-server: $schema=.assignment.schema.json
#
#   rexgrade lint assignment.yaml                           finds faults in this file
#   rexgrade grade assignment.yaml submissions              grades a class
#   rexgrade publish assignment.yaml --out students.yaml    leaves the solutions out
version: 1
title: Homework 1
alphabet: ab              # for problems without their own: symbols, or ranges such as a-z0-9
feedback: hint            # what students see: verdict, words, hint or repair
scoring: closeness        # a wrong answer earns more the nearer it is to a right one
# max_partial: 0.9        # the most that a wrong answer earns; 0 is all or nothing
# notation: {plus: union} # if your course writes union as +

