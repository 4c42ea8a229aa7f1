// Passes functions to map, filter and fold, over a list of 100 numbers in each round.
function fold(f, acc, items) {
  for (; items !== null; items = items.cdr) acc = f(acc, items.car);
  return acc;
}

function reversed(items) {
  return fold((out, x) => ({ car: x, cdr: out }), null, items);
}

function mapOver(f, items) {
  let out = null;
  for (; items !== null; items = items.cdr) out = { car: f(items.car), cdr: out };
  return reversed(out);
}

function keepIf(f, items) {
  let out = null;
  for (; items !== null; items = items.cdr) {
    if (f(items.car)) out = { car: items.car, cdr: out };
  }
  return reversed(out);
}

const scramble = (x) => (x * 75 + 74) % 65537;
const small = (x) => x < 40000;
const mix = (h, x) => (h * 31 + x) % 1000003;

function rounds(n) {
  let items = null;
  let hash = 0;
  for (let i = 0; i < 100; i++) items = { car: i, cdr: items };
  for (let r = 0; r < n; r++) {
    items = mapOver(scramble, items);
    hash = fold(mix, hash, keepIf(small, mapOver((x) => x + 7, items)));
  }
  return hash;
}

function bench() { return rounds(1500); }
