class Point {
  constructor(x, y, z) {
    this.x = x;
    this.y = y;
    this.z = z;
  }

  normalise() {
    const norm = Math.sqrt(this.x * this.x + this.y * this.y + this.z * this.z);
    this.x /= norm;
    this.y /= norm;
    this.z /= norm;
  }

  maximise(other) {
    if (other.x > this.x) this.x = other.x;
    if (other.y > this.y) this.y = other.y;
    if (other.z > this.z) this.z = other.z;
    return this;
  }
}

function pointAt(angle) {
  const sine = Math.sin(angle);
  return new Point(sine, Math.cos(angle) * 3, (sine * sine) / 2);
}

const BATCH = 2000;

function corner(first) {
  const points = [];
  for (let i = 0; i < BATCH; i++) points.push(pointAt(first + i));
  for (const point of points) point.normalise();
  return points.reduce((most, point) => most.maximise(point), new Point(-1, -1, -1));
}

function total(rounds) {
  let sum = 0;
  for (let round = rounds; round > 0; round--) {
    const most = corner(round);
    sum = sum + most.x + most.y + most.z;
  }
  return sum;
}

console.log(total(Number(process.argv[2] ?? 100)));
