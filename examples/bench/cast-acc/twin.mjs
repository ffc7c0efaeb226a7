const size = Number(process.argv[2] ?? 10_000_000);

const step = (x) => (x * 31 + 7) % 1_000_003;
const widen = (n, f) => (n === 0 ? f : narrow(n - 1, f));
const narrow = (n, f) => widen(n, f);
const passed = widen(1000, step);

function repeat(times, start) {
  let x = start;
  for (let n = times; n > 0; n--) x = passed(x);
  return x;
}

console.log(String(repeat(size, 1)));
