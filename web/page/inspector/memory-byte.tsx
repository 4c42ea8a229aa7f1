import { createRef } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { MemoryMap } from "../../module/types.ts";
import { Actions } from "../debug/actions.tsx";
import { messageOf } from "../machine/protocol.ts";
import { changeMachine, lisp } from "../state/session.ts";
import { hex, verbatim } from "../ui/format.ts";
import { useLive } from "./live.ts";
import { addressDigits, parseHex, regionAt, registerAt } from "./memory-cursor.ts";

const field = createRef<HTMLInputElement>();

export function editByte(): void {
  field.current?.select();
  field.current?.focus();
}

interface ByteDetailsProps {
  map: MemoryMap;
  address: number;
  problem?: string;
  setProblem(problem: string | undefined): void;
}

/** Describes the chosen byte and the word that holds it, and lets the byte be changed. */
export function ByteDetails({ map, address, problem, setProblem }: ByteDetailsProps) {
  const bytes = useLive(async () => (await lisp.readMemory(address - (address % 4), 4)).bytes, [address]) ?? [];
  const byte = bytes[address % 4] ?? -1;
  const readable = bytes.length > 0 && bytes.every((byte) => byte >= 0);
  const word = bytes.reduceRight((word, byte) => word * 256 + byte, 0);
  const region = regionAt(map, address);

  useLayoutEffect(() => {
    if (field.current) field.current.value = byte < 0 ? "" : hex(byte, 2);
  }, [byte, address]);
  useLayoutEffect(() => setProblem(undefined), [address]);

  function write(event: Event): void {
    event.preventDefault();
    const value = parseHex(field.current?.value ?? "");
    if (value === undefined || value > 255) {
      setProblem("A byte is 00 to FF, in hexadecimal.");
      return;
    }
    setProblem(region?.kind === "rom" ? `${region.name} is read-only: it ignores writes.` : undefined);
    changeMachine(lisp.writeMemory(address, [value])).catch((error) => setProblem(messageOf(error)));
  }

  return (
    <form class="byte-details" onSubmit={write}>
      <p class="t-error" role="alert" hidden={!problem}>
        {problem}
      </p>
      <code>
        {hex(address, addressDigits(map))} <strong>{registerAt(map, address)}</strong>
      </code>
      <input {...verbatim} ref={field} aria-label="Byte, in hexadecimal" disabled={byte < 0} />
      <button type="submit" class="button" disabled={byte < 0}>
        Write
      </button>
      {readable && (
        <span class="muted">
          word <code class="t-integer">{hex(word, 8)}</code> = <code class="t-integer">{word | 0}</code>
        </span>
      )}
      <span class="legend">
        <span class="mark-1">read</span> <span class="mark-2">written</span>
      </span>
      <Actions target={{ address }} />
    </form>
  );
}
