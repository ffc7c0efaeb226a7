function matrix(n, entry) {
  const cells = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) cells[i * n + j] = entry(i, j);
  }
  return cells;
}

function multiply(n, a, b) {
  const product = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      let sum = 0;
      for (let k = 0; k < n; k++) sum += a[i * n + k] * b[k * n + j];
      product[i * n + j] = sum;
    }
  }
  return product;
}

const total = (cells) => cells.reduce((sum, cell) => sum + cell, 0);

const size = Number(process.argv[2] ?? 100);
const a = matrix(size, (i, j) => (i - j) / (i + j + 1));
const b = matrix(size, (i, j) => (i + 2 * j) / size);
console.log(total(multiply(size, a, b)));
