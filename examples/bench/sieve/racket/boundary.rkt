#lang typed/racket/base
;; Typed Racket imports an untyped module only through declared types. When the main module is typed and the streams
;; are not, this file takes the place of streams.rkt.

(require/typed/provide "untyped/streams.rkt"
  [#:struct stream ([head : Integer] [rest : (-> stream)])]
  [make-stream (-> Integer (-> stream) stream)]
  [stream-unfold (-> stream (Values Integer stream))]
  [stream-get (-> stream Integer Integer)])
