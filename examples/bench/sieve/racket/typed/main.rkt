#lang typed/racket/base

(require "streams.rkt")

(: count-from (-> Integer stream))
(define (count-from n) (make-stream n (lambda () (count-from (+ n 1)))))

(: sift (-> Integer stream stream))
(define (sift prime s)
  (define-values (head rest) (stream-unfold s))
  (if (= (remainder head prime) 0)
      (sift prime rest)
      (make-stream head (lambda () (sift prime rest)))))

(: sieve (-> stream stream))
(define (sieve s)
  (define-values (prime rest) (stream-unfold s))
  (make-stream prime (lambda () (sieve (sift prime rest)))))

(module+ main
  (define size (assert (string->number (vector-ref (current-command-line-arguments) 0)) exact-integer?))
  (displayln (stream-get (sieve (count-from 2)) (- size 1))))
