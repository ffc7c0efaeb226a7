const entry = (i, j) => 1 / (((i + j) * (i + j + 1)) / 2 + i + 1);

// Passing the matrix as a function, as main.venn does, would stop V8 from inlining it.
function times(isTransposed, vector) {
  const n = vector.length;
  const product = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    let sum = 0;
    for (let j = 0; j < n; j++) sum += (isTransposed ? entry(j, i) : entry(i, j)) * vector[j];
    product[i] = sum;
  }
  return product;
}

const step = (vector) => times(true, times(false, vector));

function dot(u, v) {
  let sum = 0;
  for (let i = 0; i < u.length; i++) sum += u[i] * v[i];
  return sum;
}

function norm(steps, vector) {
  for (let i = 1; i < steps; i++) vector = step(vector);
  return Math.sqrt(dot(step(vector), vector) / dot(vector, vector));
}

const size = Number(process.argv[2] ?? 200);
console.log(norm(20, new Float64Array(size).fill(1)));
