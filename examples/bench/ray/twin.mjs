const vector = (x, y, z) => ({ x, y, z });
const add = (a, b) => vector(a.x + b.x, a.y + b.y, a.z + b.z);
const subtract = (a, b) => vector(a.x - b.x, a.y - b.y, a.z - b.z);
const scale = (k, a) => vector(k * a.x, k * a.y, k * a.z);
const dot = (a, b) => a.x * b.x + a.y * b.y + a.z * b.z;
const unit = (a) => scale(1 / Math.sqrt(dot(a, a)), a);

const ball = (i) => ({
  centre: vector((i % 4) * 2.5 - 3.75, (i % 3) * 0.5 - 1.25, Math.trunc(i / 4) * 2.5 + 7.5),
  radius: 0.9,
  shine: 0.15 + (i % 5) / 8,
});

const ground = { centre: vector(0.5, -1002.5, 0.5), radius: 1000.25, shine: 0.25 };
const scene = [ground, ...Array.from({ length: 16 }, (_, i) => ball(i))];
const toLight = unit(vector(-1.5, 2.5, -1.25));

function distance(origin, direction, sphere) {
  const offset = subtract(sphere.centre, origin);
  const along = dot(offset, direction);
  const discriminant = along * along - dot(offset, offset) + sphere.radius * sphere.radius;
  return discriminant < 0 ? -1 : along - Math.sqrt(discriminant);
}

const MARGIN = 0.000001;

function nearest(origin, direction) {
  let best = null;
  for (const sphere of scene) {
    const d = distance(origin, direction, sphere);
    if (d >= MARGIN && (best === null || d < best.d)) best = { d, sphere };
  }
  return best;
}

const inShadow = (point) => scene.some((sphere) => distance(point, toLight, sphere) >= MARGIN);

function brightness(origin, direction, bounces) {
  const hit = nearest(origin, direction);
  if (hit === null) return 0.2;
  const { d, sphere } = hit;
  const point = add(origin, scale(d, direction));
  const normal = unit(subtract(point, sphere.centre));
  const facing = dot(normal, toLight);
  const matte = facing <= 0 || inShadow(point) ? 0.1 : 0.1 + 0.9 * facing;
  if (bounces === 0) return matte;
  const reflected = subtract(direction, scale(2 * dot(direction, normal), normal));
  return (1 - sphere.shine) * matte + sphere.shine * brightness(point, reflected, bounces - 1);
}

function render(side) {
  const eye = vector(0.25, 1.5, 0.25);
  let sum = 0;
  for (let row = 0; row < side; row++) {
    for (let column = 0; column < side; column++) {
      const direction = unit(vector(column / side - 0.5, 0.25 - row / side, 1));
      sum += Math.floor(255 * brightness(eye, direction, 3));
    }
  }
  return sum;
}

console.log(render(Number(process.argv[2] ?? 200)));
