const range = (length) => Array.from({ length }, (_, i) => i);

const itemText = (order, i) =>
  `{"sku": "part-${(order * 7 + i) % 90}", "quantity": ${1 + ((order + i) % 5)}, "price": ${(order % 40) + i / 4}}`;

function customerText(order) {
  const email = order % 3 === 0 ? "" : `"email": "buyer${order}@example.com", `;
  return `{"name": "Buyer ${order}", ${email}"tags": ["retail", "zone-${order % 6}"]}`;
}

function orderText(order) {
  const status = ["open", "paid", "shipped", "shipped"][order % 4];
  const items = range(1 + (order % 4)).map((i) => itemText(order, i));
  const note = order % 5 === 0 ? '"leave at the door"' : "null";
  const head = `"id": ${order}, "status": "${status}", "customer": ${customerText(order)}`;
  return `{${head}, "items": [${items.join(", ")}], "note": ${note}}`;
}

const sound = `{"version": 1, "orders": [${range(200).map(orderText).join(",\n")}]}`;
const faulty = sound.replace('"id": 190,', '"id": -190,');

const isString = (value) => typeof value === "string";
const isObject = (value) => typeof value === "object" && value !== null;
const isListOf = (value, isElement) => Array.isArray(value) && value.every(isElement);
const hasFields = (object, count) => Object.keys(object).length === count;

const isItem = (item) =>
  isObject(item) &&
  hasFields(item, 3) &&
  isString(item.sku) &&
  Number.isSafeInteger(item.quantity) &&
  item.quantity >= 1 &&
  typeof item.price === "number";

const isCustomer = (customer) =>
  isObject(customer) &&
  hasFields(customer, isString(customer.email) ? 3 : 2) &&
  isString(customer.name) &&
  isListOf(customer.tags, isString);

const isOrder = (order) =>
  isObject(order) &&
  hasFields(order, 5) &&
  Number.isSafeInteger(order.id) &&
  order.id >= 0 &&
  (order.status === "open" || order.status === "paid" || order.status === "shipped") &&
  isCustomer(order.customer) &&
  isListOf(order.items, isItem) &&
  (order.note === null || isString(order.note));

const isLedger = (ledger) =>
  isObject(ledger) && hasFields(ledger, 2) && ledger.version === 1 && isListOf(ledger.orders, isOrder);

function read(text) {
  const ledger = JSON.parse(text);
  return isLedger(ledger) ? ledger : null;
}

const orderValue = (order) => order.items.reduce((sum, item) => sum + item.quantity * item.price, 0);

const sold = (ledger) =>
  ledger.orders.filter((order) => order.status !== "open").reduce((sum, order) => sum + orderValue(order), 0);

const size = Number(process.argv[2] ?? 100);
let total = 0;
let refused = 0;
for (let round = 1; round <= size; round++) {
  const ledger = read(round % 10 === 2 ? faulty : sound);
  if (ledger) total += sold(ledger);
  else refused++;
}
console.log(`sold ${total}, refused ${refused}`);
