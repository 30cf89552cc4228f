#lang fsm
;; The exercises of Morazán's paper, in the shapes that it prints: a name used
;; before its definition, one defined twice, and a bracket left open.
     (define ENDS-WITH-A  (concat-regexp AUB* A))
     (define A (singleton-regexp "a"))
     (define B (singleton-regexp "b"))
     (define AUB (union-regexp A B))
     (define AUB* (kleenestar-regexp AUB))
     (check-equal? (printable-regexp ENDS-WITH-A) "(a U b)*a")

     (define (generate-bn . n)
       (define (gen-word r)
         (cond [(singleton-regexp? r) (convert-singleton r)]
               [else (gen-word (pick-regexp r))])
        (gen-word BIN-NUMS))

  (define ZERO (singleton-regexp "0"))   (define ONE  (singleton-regexp "1"))
     (define ZERO (singleton-regexp "0"))
     (define 0U1* (kleenestar-regexp (union-regexp ZERO ONE)))
     (define STARTS1 (concat-regexp ONE 0U1*))
     (define BIN-NUMS (union-regexp ZERO STARTS1))
   (check-pred is-bin-nums? (generate-bn))

     (define lowers '(a b c d e f g h i j k l m n o p q r s t u v w x y z))
     (define uppers '(A B C D E F G H I J K L M N O P Q R S T U V W X Y Z))
     (define spcls  '($ & ! *))
  (define lc  (map (λ (lcl) (singleton-regexp (symbol->string lcl))) lowers))
  (define uc  (map (λ (ucl) (singleton-regexp (symbol->string ucl))) uppers))
  (define spc (map (λ (sc) (singleton-regexp (symbol->string sc))) spcls))
   (define LOWER (create-union-regexp lc))
   (define UPPER (create-union-regexp uc))
   (define SPCHS (create-union-regexp spc))
   (define ARBTRY (kleenestar-regexp (union-regexp LOWER (union-regexp UPPER SPCHS))))
 (define LUS (concat-regexp ARBTRY (concat-regexp LOWER (concat-regexp ARBTRY
               (concat-regexp UPPER (concat-regexp ARBTRY (concat-regexp SPCHS ARBTRY)))))))
 (define (create-union-regexp L)
   (cond [(< (length L) 2) (error "create-union-regexp: list too short")]
         [(empty? (rest (rest L))) (union-regexp (first L) (second L))]
         [else (union-regexp (first L) (create-union-regexp (rest L)))]))
