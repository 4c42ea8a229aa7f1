// Differentiates a formula twice, then evaluates the tree with variables from an association list.
const cons = (car, cdr) => ({ car, cdr });
const node = (op, a, b) => cons(op, cons(a, cons(b, null)));

function lookup(name, bindings) {
  return bindings.car.car === name ? bindings.car.cdr : lookup(name, bindings.cdr);
}

function derive(e, name) {
  if (typeof e === "number") return 0;
  if (typeof e === "string") return e === name ? 1 : 0;
  const a = e.cdr.car;
  const b = e.cdr.cdr.car;
  if (e.car === "add") return node("add", derive(a, name), derive(b, name));
  return node("add", node("mul", derive(a, name), b), node("mul", a, derive(b, name)));
}

function valueOf(e, bindings) {
  if (typeof e === "number") return e;
  if (typeof e === "string") return lookup(e, bindings);
  const a = valueOf(e.cdr.car, bindings);
  const b = valueOf(e.cdr.cdr.car, bindings);
  return (e.car === "add" ? a + b : a * b) % 10007;
}

function rounds(n) {
  const formula = node("mul",
    node("add", node("mul", "x", "x"), node("mul", 3, "y")),
    node("add", node("mul", "x", node("mul", "y", "z")), node("add", "w", 5)));
  let hash = 0;
  for (let r = 0; r < n; r++) {
    const bindings = cons(cons("w", 11), cons(cons("z", r % 100), cons(cons("y", 7), cons(cons("x", hash % 1000), null))));
    hash = (hash * 31 + valueOf(derive(derive(formula, "x"), "y"), bindings)) % 1000003;
  }
  return hash;
}

function bench() { return rounds(2000); }
