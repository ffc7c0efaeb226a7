#lang racket/base

(provide (struct-out stream) make-stream stream-unfold stream-get)

(struct stream (head rest))

(define (make-stream head rest) (stream head rest))

(define (stream-unfold s) (values (stream-head s) ((stream-rest s))))

(define (stream-get s index)
  (if (= index 0) (stream-head s) (stream-get ((stream-rest s)) (- index 1))))
