const make = (head, rest) => ({ head, rest });

function get(stream, index) {
  for (let i = 0; i < index; i++) stream = stream.rest();
  return stream.head;
}

function countFrom(n) {
  return make(n, () => countFrom(n + 1));
}

function sift(prime, stream) {
  while (stream.head % prime === 0) stream = stream.rest();
  const rest = stream.rest();
  return make(stream.head, () => sift(prime, rest));
}

function sieve(stream) {
  const prime = stream.head;
  const rest = stream.rest();
  return make(prime, () => sieve(sift(prime, rest)));
}

const size = Number(process.argv[2] ?? 2000);
console.log(get(sieve(countFrom(2)), size - 1));
