const SIDE = 20;

class Cell {
  constructor(x, y) {
    this.x = x;
    this.y = y;
  }

  equals(other) {
    return this.x === other.x && this.y === other.y;
  }

  neighbour(direction) {
    switch (direction) {
      case "up":
        return new Cell(this.x, this.y - 1);
      case "down":
        return new Cell(this.x, this.y + 1);
      case "left":
        return new Cell(this.x - 1, this.y);
      default:
        return new Cell(this.x + 1, this.y);
    }
  }
}

class Tip {
  length() {
    return 0;
  }

  covers() {
    return false;
  }

  first() {
    return this;
  }
}

class Link {
  constructor(cell, next) {
    this.cell = cell;
    this.next = next;
  }

  length() {
    return 1 + this.next.length();
  }

  covers(cell) {
    return this.cell.equals(cell) || this.next.covers(cell);
  }

  first(count) {
    return count === 0 ? new Tip() : new Link(this.cell, this.next.first(count - 1));
  }
}

class Snake {
  constructor(heading, head, body, fullLength) {
    this.heading = heading;
    this.head = head;
    this.body = body;
    this.fullLength = fullLength;
  }
}

class Food {
  constructor(seed) {
    this.seed = seed;
  }

  cell() {
    return new Cell(this.seed % SIDE, Math.trunc(this.seed / SIDE) % SIDE);
  }

  next() {
    return new Food((this.seed * 48271) % 2147483647);
  }
}

class World {
  constructor(snake, food, score) {
    this.snake = snake;
    this.food = food;
    this.score = score;
  }
}

const hatch = () => new Snake("right", new Cell(0, 0), new Tip(), 4);
const isOutside = (cell) => cell.x < 0 || cell.y < 0 || cell.x >= SIDE || cell.y >= SIDE;
const hasCrashed = (snake) => isOutside(snake.head) || snake.body.covers(snake.head);
const isEating = (world) => world.snake.head.equals(world.food.cell());
const turn = (heading, snake) => new Snake(heading, snake.head, snake.body, snake.fullLength);
const grow = (snake) => new Snake(snake.heading, snake.head, snake.body, snake.fullLength + 4);

function slither(snake) {
  const body = new Link(snake.head, snake.body.first(snake.fullLength - 1));
  return new Snake(snake.heading, snake.head.neighbour(snake.heading), body, snake.fullLength);
}

class Key {
  constructor(direction) {
    this.direction = direction;
  }

  apply(world) {
    return new World(turn(this.direction, world.snake), world.food, world.score);
  }
}

class Tick {
  apply(world) {
    if (hasCrashed(world.snake)) return world;
    if (isEating(world)) return new World(slither(grow(world.snake)), world.food.next(), world.score);
    return new World(slither(world.snake), world.food, world.score);
  }
}

class Restart {
  apply(world) {
    return new World(hatch(), world.food, world.score + world.snake.body.length());
  }
}

function headingAt(cell) {
  if (cell.x === 0 && cell.y > 0) return "up";
  if (cell.y % 2 === 0) return cell.x === SIDE - 1 ? "down" : "right";
  return cell.x === 1 && cell.y < SIDE - 1 ? "down" : "left";
}

function steer(ticks, events) {
  let cell = new Cell(0, 0);
  let heading = "right";
  for (let tick = 0; tick < ticks; tick++) {
    const wanted = headingAt(cell);
    if (wanted !== heading) events.push(new Key(wanted));
    heading = wanted;
    cell = cell.neighbour(heading);
    events.push(new Tick());
  }
}

function generate(ticks) {
  const events = [];
  for (let left = ticks; left > 0; ) {
    const length = left > 4000 ? 3000 + (left % 997) : left;
    steer(length, events);
    for (let tick = 0; tick < SIDE; tick++) events.push(new Tick());
    events.push(new Restart());
    left -= length;
  }
  return events;
}

function replay(events, world) {
  for (const event of events) world = event.apply(world);
  return world;
}

const size = Number(process.argv[2] ?? 50000);
const final = replay(generate(size), new World(hatch(), new Food(7), 0));
console.log(`score ${final.score}, next food at ${final.food.cell().x},${final.food.cell().y}`);
