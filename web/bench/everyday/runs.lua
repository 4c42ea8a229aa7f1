local function encode(text)
  local result, previous, count = "", "", 0
  for i = 1, #text do
    local c = text:sub(i, i)
    if c == previous then
      count = count + 1
    else
      if count > 0 then result = result .. tostring(count) .. previous end
      previous, count = c, 1
    end
  end
  return result .. tostring(count) .. previous
end
local function rounds(n)
  local total = 0
  for i = 1, n do total = total + #encode("aaabccccddeeeeeeefgghhhhhiijjjjkklllmmmmmm" .. tostring(i)) end
  return total
end
function bench() return rounds(6000) end
