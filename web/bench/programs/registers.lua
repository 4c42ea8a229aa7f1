-- Fills a buffer in RAM, then clocks its bytes out of port B bit by bit, reading the port back.
-- The board is modelled by an array of RAM words and the three registers of the port.
local ram, port = {}, 0

local function peek32(address)
  if address == 0x400E1038 then return port end
  return ram[((address - 0x20070000) >> 2) + 1]
end

local function poke32(address, value)
  if address == 0x400E1030 then
    port = port | value
  elseif address == 0x400E1034 then
    port = port & ~value
  else
    ram[((address - 0x20070000) >> 2) + 1] = value
  end
end

local function fill_buffer(seed)
  for i = 0, 63 do poke32(0x20070000 + i * 4, (seed + i * 37) % 256) end
end

local function send(bits, h)
  for _ = 1, 8 do
    poke32(bits > 127 and 0x400E1030 or 0x400E1034, 2)
    poke32(0x400E1030, 1)
    h = (h * 31 + peek32(0x400E1038)) % 1000003
    poke32(0x400E1034, 1)
    bits = bits * 2 % 256
  end
  return h
end

local function rounds(n)
  local hash = 0
  for r = 0, n - 1 do
    fill_buffer(hash + r)
    for i = 0, 63 do hash = send(peek32(0x20070000 + i * 4), hash) end
  end
  return hash
end

function bench() return rounds(400) end
