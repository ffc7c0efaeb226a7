const syllables = ["ka", "Lo", "mi", "nu", "Pe", "ra", "si", "to"];
const spell = (n) => (n < 8 ? syllables[n] : spell(n >> 3) + syllables[n % 8]);
const vocabulary = Array.from({ length: 2000 }, (_, n) => spell(n));

let seed = 1;

function random(bound) {
  seed = (seed * 48271) % 2147483647;
  return seed % bound;
}

function line() {
  const words = [];
  for (let i = 0; i < 12; i++) words.push(vocabulary[random(1 + random(1 + random(2000)))]);
  return words.join(" ");
}

function frequencies(text) {
  const counts = new Map();
  for (const line of text.split("\n")) {
    for (const word of line.toLowerCase().split(" ")) counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  return counts;
}

const byRank = ([a, m], [b, n]) => n - m || (a < b ? -1 : 1);

const size = Number(process.argv[2] ?? 10000);
const counts = frequencies(Array.from({ length: size }, line).join("\n"));
console.log(`${counts.size} different words`);
for (const [word, count] of [...counts].sort(byRank).slice(0, 5)) console.log(`${word} ${count}`);
