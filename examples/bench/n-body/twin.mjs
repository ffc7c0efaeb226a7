class Body {
  constructor(mass, x, y, z, vx, vy, vz) {
    this.mass = mass;
    this.x = x;
    this.y = y;
    this.z = z;
    this.vx = vx;
    this.vy = vy;
    this.vz = vz;
  }
}

function planet(mass, radius, angle) {
  const speed = 1 / Math.sqrt(radius);
  const sine = Math.sin(angle);
  const cosine = Math.cos(angle);
  return new Body(mass, radius * cosine, radius * sine, radius / 50, -speed * sine, speed * cosine, speed / 40);
}

function attract(a, b, dt) {
  const dx = a.x - b.x;
  const dy = a.y - b.y;
  const dz = a.z - b.z;
  const squared = dx * dx + dy * dy + dz * dz;
  const pull = dt / (squared * Math.sqrt(squared));
  a.vx -= dx * b.mass * pull;
  a.vy -= dy * b.mass * pull;
  a.vz -= dz * b.mass * pull;
  b.vx += dx * a.mass * pull;
  b.vy += dy * a.mass * pull;
  b.vz += dz * a.mass * pull;
}

function advance(bodies, dt) {
  for (let i = 0; i < bodies.length; i++) {
    const body = bodies[i];
    for (let j = i + 1; j < bodies.length; j++) attract(body, bodies[j], dt);
    body.x += dt * body.vx;
    body.y += dt * body.vy;
    body.z += dt * body.vz;
  }
}

const square = (x, y, z) => x * x + y * y + z * z;

function energy(bodies) {
  let sum = 0;
  for (let i = 0; i < bodies.length; i++) {
    const a = bodies[i];
    sum += (a.mass * square(a.vx, a.vy, a.vz)) / 2;
    for (let j = i + 1; j < bodies.length; j++) {
      const b = bodies[j];
      sum -= (a.mass * b.mass) / Math.sqrt(square(a.x - b.x, a.y - b.y, a.z - b.z));
    }
  }
  return sum;
}

function simulate(bodies, steps) {
  for (let step = 0; step < steps; step++) advance(bodies, 0.01);
}

const size = Number(process.argv[2] ?? 100000);
const bodies = [
  new Body(1, 0, 0, 0, 0, 0, 0),
  planet(0.00095, 5.2, 0.5),
  planet(0.00029, 9.6, 2.5),
  planet(0.000044, 19.2, 4),
  planet(0.000052, 30.1, 5.5),
];
console.log(energy(bodies));
simulate(bodies, size);
console.log(energy(bodies));
