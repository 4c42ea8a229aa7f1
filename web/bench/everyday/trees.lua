local function insert(key, node)
  if not node then return { key } end
  if key < node[1] then node[2] = insert(key, node[2]) elseif key > node[1] then node[3] = insert(key, node[3]) end
  return node
end
local function append(...)
  local all = {}
  for _, list in ipairs({ ... }) do table.move(list, 1, #list, #all + 1, all) end
  return all
end
local function keys(node) return node and append(keys(node[2]), { node[1] }, keys(node[3])) or {} end
local function round(seed)
  local tree
  for _ = 1, 40 do
    seed = (seed * 31 + 7) % 1009
    tree = insert(seed, tree)
  end
  local sorted = keys(tree)
  return #sorted + sorted[#sorted // 2 + 1] + math.max(table.unpack(sorted))
end
local function rounds(n)
  local h = 0
  for r = 0, n - 1 do h = (h + round(r % 1009)) % 9973 end
  return h
end
function bench() return rounds(1500) end
