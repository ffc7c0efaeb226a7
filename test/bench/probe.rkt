#lang racket/base
;; `racket probe.rkt FILE SIZE` loads a Racket twin, then times its `main` submodule, and reports on standard error.

(define-values (file size) (vector->values (current-command-line-arguments)))
(define path (path->complete-path file))

(dynamic-require path #f)

(define wall (current-inexact-milliseconds))
(define cpu (current-process-milliseconds))

(parameterize ([current-command-line-arguments (vector size)])
  (dynamic-require `(submod ,path main) #f))

(eprintf "{\"wall\": ~a, \"cpu\": ~a}\n" (- (current-inexact-milliseconds) wall) (- (current-process-milliseconds) cpu))
