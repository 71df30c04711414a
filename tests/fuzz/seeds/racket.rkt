#lang racket
(require (only-in racket/match match))
(define (f x #:key [k #\(]) `(,@x . ,(regexp-match #px"\\(" "a \" b") |a b| #'x {1}))
(define id '((λ x => x) : (A -> A)))
(check-expect (check-proof id) true)
(module+ test (define all (begin (set-task! '(A -> A)) (refine 0 '(λ y => y)))))
