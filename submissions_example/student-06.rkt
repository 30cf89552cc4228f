#lang fsm
;; Synthetic example: an FSM program. GENE forgets one stop codon.

;; string -> (listof regexp)
(define (singletons text)
  (map (λ (c) (singleton-regexp (string c))) (string->list text)))

;; (regexp regexp -> regexp) (listof regexp) -> regexp
(define (chain join parts)
  (if (empty? (rest parts))
      (first parts)
      (join (first parts) (chain join (rest parts)))))

(define (one-of text) (chain union-regexp (singletons text)))
(define (word text) (chain concat-regexp (singletons text)))
(define (in-order . parts) (chain concat-regexp parts))

(define ENDS-WITH-A (concat-regexp (kleenestar-regexp (one-of "ab")) (word "a")))
(check-equal? (printable-regexp ENDS-WITH-A) "(a U b)*a")

(define 0U1* (kleenestar-regexp (one-of "01")))
(define BIN-NUMS (union-regexp (word "0") (concat-regexp (word "1") 0U1*)))

(define lowers "abcdefghijklmnopqrstuvwxyz")
(define KINDS (map one-of (list lowers (string-upcase lowers) "$&!*")))
(define ANY (kleenestar-regexp (chain union-regexp KINDS)))
(define PASSWD
  (chain union-regexp
         (for/list ([kinds (permutations KINDS)])
           (in-order ANY (first kinds) ANY (second kinds) ANY (third kinds) ANY))))

(define START (one-of (string-append lowers "_")))
(define IDENTIFIER
  (concat-regexp START (kleenestar-regexp (union-regexp START (one-of "0123456789")))))

(define BASE (one-of "ACGT"))
(define STOP (union-regexp (word "TAA") (word "TAG")))
(define GENE (in-order (word "ATG") (kleenestar-regexp (in-order BASE BASE BASE)) STOP))
