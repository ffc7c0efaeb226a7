#lang typed/racket/base

(provide (struct-out stream) make-stream stream-unfold stream-get)

(struct stream ([head : Integer] [rest : (-> stream)]))

(: make-stream (-> Integer (-> stream) stream))
(define (make-stream head rest) (stream head rest))

(: stream-unfold (-> stream (Values Integer stream)))
(define (stream-unfold s) (values (stream-head s) ((stream-rest s))))

(: stream-get (-> stream Integer Integer))
(define (stream-get s index)
  (if (= index 0) (stream-head s) (stream-get ((stream-rest s)) (- index 1))))
