const size = Number(process.argv[2] ?? 10_000_000);

const same = (x) => x;
const other = (x) => (typeof x === "number" ? 0 - x : !x);

// JavaScript has no tail calls, so the two functions become the two halves of a loop.
function odd(start) {
  for (let n = start; ; n--) {
    if (n === 0) return same;
    n--;
    if (n === 0) return other;
  }
}

const chosen = odd(size);
console.log(String(chosen(size)));
console.log(String(chosen(true)));
