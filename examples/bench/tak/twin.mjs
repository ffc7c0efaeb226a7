function tak(x, y, z) {
  return y < x ? tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y)) : z;
}

function total(rounds) {
  let sum = 0;
  for (let round = rounds; round > 0; round--) sum += tak(round + 18, round + 12, round + 6);
  return sum;
}

console.log(total(Number(process.argv[2] ?? 100)));
