import type { BoardState } from "../../module/pictures.ts";
import { goToAddress } from "../inspector/memory-cursor.ts";
import { hex } from "../ui/format.ts";
import { Values } from "./readings.tsx";

const flags = { N: 0x80, V: 0x40, D: 0x08, I: 0x04, Z: 0x02, C: 0x01 };

/** The 6502's registers, and the code at its program counter. */
export function Processor({ board: { readings, code } }: { board: BoardState }) {
  const registers = ["PC", "A", "X", "Y", "S", "P"].map((name): [string, string] => [
    name,
    `$${hex(readings[name] ?? 0, name === "PC" ? 4 : 2)}`,
  ]);
  return (
    <>
      <section aria-label="Registers">
        <div class="board-bar">
          <h2>6502 registers</h2>
        </div>
        <Values values={registers} />
        <Values values={Object.entries(flags).map(([name, bit]) => [name, (readings.P ?? 0) & bit ? "1" : "0"])} />
      </section>
      <section aria-label="Code">
        <div class="board-bar">
          <h2>Code at the program counter</h2>
        </div>
        {readings.PC === 0 && code[0]?.bytes[0] === 0 ? (
          <p class="muted">No machine code has run yet. Poke some into memory, and call it.</p>
        ) : (
          <table class="disassembly" aria-label="Disassembly">
            <tbody>
              {code.map(({ address, bytes, text }, line) => (
                <tr key={address} aria-current={line === 0}>
                  <td>
                    <button type="button" class="link" title="Show in Memory" onClick={() => goToAddress(address)}>
                      {hex(address, 4)}
                    </button>
                  </td>
                  <td class="muted">{Array.from(bytes, (byte) => hex(byte, 2)).join(" ")}</td>
                  <td>{text}</td>
                </tr>
              ))}
            </tbody>
          </table>
        )}
      </section>
    </>
  );
}
