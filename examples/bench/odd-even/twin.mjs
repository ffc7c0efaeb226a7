const size = Number(process.argv[2] ?? 10_000_000);

// JavaScript has no tail calls, so the two functions become the two halves of a loop.
function odd(start) {
  for (let n = start; ; n--) {
    if (n === 0) return false;
    n--;
    if (n === 0) return true;
  }
}

console.log(String(odd(size)));
