#lang racket/base

(require "streams.rkt")

(define (count-from n) (make-stream n (lambda () (count-from (+ n 1)))))

(define (sift prime s)
  (define-values (head rest) (stream-unfold s))
  (if (= (remainder head prime) 0)
      (sift prime rest)
      (make-stream head (lambda () (sift prime rest)))))

(define (sieve s)
  (define-values (prime rest) (stream-unfold s))
  (make-stream prime (lambda () (sieve (sift prime rest)))))

(module+ main
  (define size (string->number (vector-ref (current-command-line-arguments) 0)))
  (displayln (stream-get (sieve (count-from 2)) (- size 1))))
