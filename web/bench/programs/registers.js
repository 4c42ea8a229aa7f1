// Fills a buffer in RAM, then clocks its bytes out of port B bit by bit, reading the port back.
// The board is modelled by an array of RAM words and the three registers of the port.
const ram = new Int32Array(64);
let port = 0;

function peek32(address) {
  return address === 0x400e1038 ? port : ram[(address - 0x20070000) >> 2];
}

function poke32(address, value) {
  if (address === 0x400e1030) port |= value;
  else if (address === 0x400e1034) port &= ~value;
  else ram[(address - 0x20070000) >> 2] = value;
}

function fillBuffer(seed) {
  for (let i = 0; i < 64; i++) poke32(0x20070000 + i * 4, (seed + i * 37) % 256);
}

function send(bits, h) {
  for (let i = 0; i < 8; i++) {
    poke32(bits > 127 ? 0x400e1030 : 0x400e1034, 2);
    poke32(0x400e1030, 1);
    h = (h * 31 + peek32(0x400e1038)) % 1000003;
    poke32(0x400e1034, 1);
    bits = (bits * 2) % 256;
  }
  return h;
}

function rounds(n) {
  let hash = 0;
  for (let r = 0; r < n; r++) {
    fillBuffer(hash + r);
    for (let i = 0; i < 64; i++) hash = send(peek32(0x20070000 + i * 4), hash);
  }
  return hash;
}

function bench() { return rounds(400); }
