function swap(samples, i, j) {
  const sample = samples[i];
  samples[i] = samples[j];
  samples[j] = sample;
}

function reorder(re, im) {
  const n = re.length;
  for (let i = 1, j = 0; i < n; i++) {
    let bit = n >> 1;
    for (; j & bit; bit >>= 1) j ^= bit;
    j |= bit;
    if (i < j) {
      swap(re, i, j);
      swap(im, i, j);
    }
  }
}

function combine(re, im) {
  const n = re.length;
  for (let half = 1; half < n; half *= 2) {
    const angle = -Math.PI / half;
    const turnRe = Math.cos(angle);
    const turnIm = Math.sin(angle);
    for (let start = 0; start < n; start += 2 * half) {
      let wRe = 1;
      let wIm = 0;
      for (let i = start; i < start + half; i++) {
        const j = i + half;
        const oddRe = re[j] * wRe - im[j] * wIm;
        const oddIm = re[j] * wIm + im[j] * wRe;
        const nextRe = wRe * turnRe - wIm * turnIm;
        re[j] = re[i] - oddRe;
        im[j] = im[i] - oddIm;
        re[i] += oddRe;
        im[i] += oddIm;
        wIm = wRe * turnIm + wIm * turnRe;
        wRe = nextRe;
      }
    }
  }
}

function total(rounds) {
  const n = 1024;
  const re = new Float64Array(n);
  const im = new Float64Array(n);
  let sum = 0;
  for (let round = 1; round <= rounds; round++) {
    for (let i = 0; i < n; i++) {
      re[i] = ((i + round) % 100) / 100;
      im[i] = 0;
    }
    reorder(re, im);
    combine(re, im);
    sum += Math.sqrt(re[10] * re[10] + im[10] * im[10]);
  }
  return sum;
}

console.log(total(Number(process.argv[2] ?? 500)));
