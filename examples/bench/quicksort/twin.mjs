function swap(items, i, j) {
  const item = items[i];
  items[i] = items[j];
  items[j] = item;
}

function sort(items, low, high) {
  if (low >= high) return;
  const pivot = items[(low + high) >> 1];
  let i = low;
  let j = high;
  while (i <= j) {
    while (items[i] < pivot) i++;
    while (items[j] > pivot) j--;
    if (i <= j) swap(items, i++, j--);
  }
  sort(items, low, j);
  sort(items, i, high);
}

function shuffled(count) {
  const items = new Int32Array(count);
  let seed = 1;
  for (let i = 0; i < count; i++) {
    seed = (seed * 48271) % 2147483647;
    items[i] = seed % 1000000;
  }
  return items;
}

function checksum(items) {
  let sum = 0;
  for (let i = 0; i < items.length; i++) sum = (sum * 31 + items[i]) % 1000003;
  return sum;
}

const size = Number(process.argv[2] ?? 100000);
const items = shuffled(size);
sort(items, 0, size - 1);
console.log(checksum(items));
