#lang racket/gui
;; Writes box.rkt, as DrRacket would: xvfb-run racket make-box.rkt
(require framework)
(define t (new racket:text%))
(send t insert "#lang fsm\n;; λ and ε in a comment, \"quoted\" \\ back\n(define A (singleton-regexp \"a\"))\n")
(define c (new comment-box:snip%))
(send (send c get-editor) insert "(define ENDS-WITH-A (empty-regexp))\nin a box")
(send t insert c)
(send t insert "\n(define any (λ (x y) (kleenestar-regexp (union-regexp x y)))) ; a long line, longer than the seventy-odd columns at which the format wraps its strings\n")
(send t insert (make-object image-snip% (make-bitmap 4 4)))
(send t insert "\n(define ENDS-WITH-A\n\t(concat-regexp (any A (singleton-regexp \"b\")) A))\n")
(send t save-file "box.rkt" 'standard)
(exit 0)
