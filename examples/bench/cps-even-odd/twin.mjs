function even(n, k) {
  return n === 0 ? k(true) : odd(n - 1, k);
}

function odd(n, k) {
  return n === 0 ? k(false) : even(n - 1, k);
}

function count(rounds) {
  let evens = 0;
  for (let round = rounds; round > 0; round--) {
    const before = evens;
    evens = even((round * 7) % 1000, (isEven) => (isEven ? before + 1 : before));
  }
  return evens;
}

console.log(count(Number(process.argv[2] ?? 10000)));
