#lang racket/base

(define (tak x y z)
  (if (< y x)
      (tak (tak (- x 1) y z) (tak (- y 1) z x) (tak (- z 1) x y))
      z))

(define (total round sum)
  (if (= round 0)
      sum
      (total (- round 1) (+ sum (tak (+ round 18) (+ round 12) (+ round 6))))))

(module+ main
  (define size (string->number (vector-ref (current-command-line-arguments) 0)))
  (displayln (total size 0)))
