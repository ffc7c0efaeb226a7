function normal(x) {
  const t = 1 / (1 + 0.2316419 * Math.abs(x));
  const series = t * (0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
  const tail = (series * Math.exp((-x * x) / 2)) / Math.sqrt(2 * Math.PI);
  return x < 0 ? tail : 1 - tail;
}

function price(spot, { kind, strike, rate, volatility, years }) {
  const spread = volatility * Math.sqrt(years);
  const d1 = (Math.log(spot / strike) + (rate + (volatility * volatility) / 2) * years) / spread;
  const d2 = d1 - spread;
  const discounted = strike * Math.exp(-rate * years);
  return kind === "call" ? spot * normal(d1) - discounted * normal(d2) : discounted * normal(-d2) - spot * normal(-d1);
}

const portfolio = Array.from({ length: 1000 }, (_, i) => ({
  kind: i % 3 === 0 ? "put" : "call",
  strike: 80.5 + (i % 41),
  rate: 0.01 + (i % 7) / 100,
  volatility: 0.1 + (i % 11) / 25,
  years: 0.25 + (i % 13) / 4,
}));

function value(spot) {
  let sum = 0;
  for (const held of portfolio) sum += price(spot, held);
  return sum;
}

function meanValue(scenarios) {
  let sum = 0;
  for (let i = 1; i <= scenarios; i++) sum += value(75 + (50 * i) / scenarios);
  return sum / scenarios;
}

console.log(meanValue(Number(process.argv[2] ?? 200)));
