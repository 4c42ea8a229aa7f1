local function lookup(name, table)
  for _, entry in ipairs(table) do
    if entry[1] == name then return entry[2] end
  end
end
local function add(x, y, z) return x + y + (z or 0) end
local function clip(x, low, high) return x < low and low or x > high and high or x end
local commands = { { "add", add }, { "scale", function(x, k) return x * k % 9973 end }, { "clip", clip } }
local function run(script, x)
  for _, command in ipairs(script) do x = lookup(command[1], commands)(x, table.unpack(command, 2)) end
  return x
end
local script = { { "add", 3, 4 }, { "scale", 17 }, { "clip", 100, 9000 }, { "add", 1 }, { "scale", 5 } }
local function rounds(n)
  local h = 0
  for i = 0, n - 1 do h = (h + run(script, i)) % 1000003 end
  return h
end
function bench() return rounds(40000) end
