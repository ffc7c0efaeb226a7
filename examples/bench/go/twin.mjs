class Point {
  constructor() {
    this.stone = "empty";
    this.neighbours = [];
    this.parent = null;
    this.liberties = 0;
  }

  group() {
    let point = this;
    while (point.parent !== null) point = point.parent;
    return point;
  }

  gain(liberties) {
    this.group().liberties += liberties;
  }

  isLastLibertyOf(stone) {
    const group = stone.group();
    let count = 0;
    for (const next of this.neighbours) if (next.stone !== "empty" && next.group() === group) count++;
    return count === group.liberties;
  }

  captures(colour) {
    return this.neighbours.some(
      (next) => next.stone !== "empty" && next.stone !== colour && this.isLastLibertyOf(next),
    );
  }

  isSensible(colour) {
    const givesAir = (next) => next.stone === "empty" || (next.stone === colour && !this.isLastLibertyOf(next));
    return (
      this.stone === "empty" &&
      !this.neighbours.every((next) => next.stone === colour) &&
      (this.neighbours.some(givesAir) || this.captures(colour))
    );
  }

  join(other) {
    const mine = this.group();
    const theirs = other.group();
    if (mine === theirs) return;
    theirs.gain(mine.liberties);
    mine.parent = theirs;
  }

  remove() {
    const colour = this.stone;
    this.stone = "empty";
    let count = 1;
    for (const next of this.neighbours) {
      if (next.stone === colour) count += next.remove();
      else if (next.stone !== "empty") next.gain(1);
    }
    return count;
  }

  play(colour) {
    this.stone = colour;
    this.parent = null;
    this.liberties = 0;
    for (const next of this.neighbours) {
      if (next.stone === "empty") this.gain(1);
      else next.gain(-1);
    }
    for (const next of this.neighbours) if (next.stone === colour) this.join(next);
    let count = 0;
    for (const next of this.neighbours) {
      if (next.stone !== "empty" && next.stone !== colour && next.group().liberties === 0) count += next.remove();
    }
    return count;
  }
}

const SIDE = 9;

function connect(a, b) {
  a.neighbours.push(b);
  b.neighbours.push(a);
}

function emptyBoard() {
  const board = [];
  for (let i = 0; i < SIDE * SIDE; i++) {
    board.push(new Point());
    if (i % SIDE > 0) connect(board[i], board[i - 1]);
    if (i >= SIDE) connect(board[i], board[i - SIDE]);
  }
  return board;
}

class Player {
  constructor(colour, seed) {
    this.colour = colour;
    this.seed = seed;
    this.prisoners = 0;
  }

  search(board, wanted) {
    const area = board.length;
    this.seed = (this.seed * 75) % 65537;
    for (let i = this.seed % area, left = area; left > 0; i = (i + 1) % area, left--) {
      if (wanted(board[i])) return board[i];
    }
    return null;
  }

  choose(board) {
    return this.search(board, (point) => point.isSensible(this.colour));
  }
}

class Hunter extends Player {
  choose(board) {
    return this.search(board, (point) => point.stone === "empty" && point.captures(this.colour)) ?? super.choose(board);
  }
}

function play(board, black, white) {
  let passed = false;
  for (let move = 0; move < 200; move++) {
    const player = move % 2 === 0 ? black : white;
    const point = player.choose(board);
    if (point !== null) player.prisoners += point.play(player.colour);
    else if (passed) return;
    passed = point === null;
  }
}

const size = Number(process.argv[2] ?? 100);
const black = new Player("black", 1);
const white = new Hunter("white", 2);
for (let game = 0; game < size; game++) play(emptyBoard(), black, white);
console.log(`black took ${black.prisoners}, white took ${white.prisoners}`);
