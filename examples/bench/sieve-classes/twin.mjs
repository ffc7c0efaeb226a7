class Stream {
  constructor(head, rest) {
    this.head = head;
    this.rest = rest;
  }

  tail() {
    return this.rest.force();
  }
}

function get(stream, index) {
  for (let i = 0; i < index; i++) stream = stream.tail();
  return stream.head;
}

class CountFrom {
  constructor(n) {
    this.n = n;
  }

  force() {
    return new Stream(this.n, new CountFrom(this.n + 1));
  }
}

class Sift {
  constructor(prime, source) {
    this.prime = prime;
    this.source = source;
  }

  force() {
    let stream = this.source;
    while (stream.head % this.prime === 0) stream = stream.tail();
    return new Stream(stream.head, new Sift(this.prime, stream.tail()));
  }
}

class Sieve {
  constructor(candidates) {
    this.candidates = candidates;
  }

  force() {
    const stream = this.candidates.force();
    return new Stream(stream.head, new Sieve(new Sift(stream.head, stream.tail())));
  }
}

const size = Number(process.argv[2] ?? 2000);
console.log(get(new Sieve(new CountFrom(2)).force(), size - 1));
