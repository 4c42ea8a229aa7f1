-- Differentiates a formula twice, then evaluates the tree with variables from an association list.
-- A cell is {car, cdr}, and a symbol is a string.
local type = type

local function node(op, a, b) return {op, {a, {b, nil}}} end

local function lookup(name, bindings)
  if bindings[1][1] == name then return bindings[1][2] end
  return lookup(name, bindings[2])
end

local function derive(e, name)
  local kind = type(e)
  if kind == "number" then return 0 end
  if kind == "string" then return e == name and 1 or 0 end
  local a, b = e[2][1], e[2][2][1]
  if e[1] == "add" then return node("add", derive(a, name), derive(b, name)) end
  return node("add", node("mul", derive(a, name), b), node("mul", a, derive(b, name)))
end

local function value_of(e, bindings)
  local kind = type(e)
  if kind == "number" then return e end
  if kind == "string" then return lookup(e, bindings) end
  local a, b = value_of(e[2][1], bindings), value_of(e[2][2][1], bindings)
  return (e[1] == "add" and a + b or a * b) % 10007
end

local function rounds(n)
  local formula = node("mul",
    node("add", node("mul", "x", "x"), node("mul", 3, "y")),
    node("add", node("mul", "x", node("mul", "y", "z")), node("add", "w", 5)))
  local hash = 0
  for r = 0, n - 1 do
    local bindings = {{"w", 11}, {{"z", r % 100}, {{"y", 7}, {{"x", hash % 1000}, nil}}}}
    hash = (hash * 31 + value_of(derive(derive(formula, "x"), "y"), bindings)) % 1000003
  end
  return hash
end

function bench() return rounds(2000) end
