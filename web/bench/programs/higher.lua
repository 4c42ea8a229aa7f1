-- Passes functions to map, filter and fold, over a list of 100 numbers in each round.
-- A cell is {car, cdr}.
local function fold(f, acc, items)
  while items do
    acc, items = f(acc, items[1]), items[2]
  end
  return acc
end

local function reversed(items)
  return fold(function(out, x) return {x, out} end, nil, items)
end

local function map_over(f, items)
  local out = nil
  while items do
    out, items = {f(items[1]), out}, items[2]
  end
  return reversed(out)
end

local function keep_if(f, items)
  local out = nil
  while items do
    if f(items[1]) then out = {items[1], out} end
    items = items[2]
  end
  return reversed(out)
end

local function scramble(x) return (x * 75 + 74) % 65537 end
local function small(x) return x < 40000 end
local function mix(h, x) return (h * 31 + x) % 1000003 end

local function rounds(n)
  local items, hash = nil, 0
  for i = 0, 99 do items = {i, items} end
  for _ = 1, n do
    items = map_over(scramble, items)
    hash = fold(mix, hash, keep_if(small, map_over(function(x) return x + 7 end, items)))
  end
  return hash
end

function bench() return rounds(1500) end
