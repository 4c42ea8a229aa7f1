import { useLayoutEffect } from "preact/hooks";
import type { MemoryPage, Region } from "../../module/types.ts";
import { lisp } from "../state/session.ts";
import { hex } from "../ui/format.ts";
import { useLive } from "./live.ts";
import { LongList, useListWindow } from "./long-list.tsx";
import { editByte } from "./memory-byte.tsx";
import { cursor } from "./memory-cursor.ts";

/** In pixels: what sixteen bytes, their address and their text need. */
const wideEnough = 620;
const markNames = ["", "read", "written", "read and written"];

interface HexViewProps {
  region: Region;
  /** The chosen byte. */
  address: number;
  digits: number;
  last: MemoryPage["last"];
}

export function HexView({ region, address, digits, last }: HexViewProps) {
  const list = useListWindow();
  const perRow = list.width >= wideEnough ? 16 : 8;
  const start = region.from + list.first * perRow;
  const length = Math.max(0, Math.min(list.count * perRow, region.to + 1 - start));
  const answer = useLive(
    async () => ({ ...(await lisp.readMemory(length ? start : region.from, length)), start, base: region.from }),
    [start, length],
  );
  const page = answer?.base === region.from ? answer : undefined;

  useLayoutEffect(() => list.reveal(Math.floor((address - region.from) / perRow)), [cursor.value, region.from, perRow]);

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -perRow, ArrowDown: perRow }[event.key];
    if (step) cursor.value = { address: Math.max(region.from, Math.min(region.to, address + step)) };
    else if (event.key === "Enter" && !event.ctrlKey && !event.metaKey) editByte();
    else return;
    event.preventDefault();
  }

  function cell(at: number, byte: number, mark: number) {
    const latest = last && last.address <= at && at < last.address + last.size;
    return (
      // biome-ignore lint/a11y/useAriaPropsSupportedByRole: In a grid, a td is a gridcell, which can be selected.
      // biome-ignore lint/a11y/useKeyWithClickEvents: The grid as a whole handles the keys.
      <td
        key={at}
        id={`byte-${at}`}
        class={`byte mark-${mark}${latest ? " latest" : ""}${byte > 0 ? "" : " muted"}`}
        aria-selected={at === address}
        title={markNames[mark] || undefined}
        onClick={() => {
          cursor.value = { address: at };
        }}
        onDblClick={editByte}
      >
        {byte < 0 ? "--" : hex(byte, 2)}{" "}
      </td>
    );
  }

  const offset = page ? Math.floor((page.start - region.from) / perRow) : 0;
  const rows = [];
  for (let index = 0; page && index < page.bytes.length; index += perRow) {
    const bytes = page.bytes.slice(index, index + perRow);
    const at = page.start + index;
    rows.push(
      <tr key={at} class="row" aria-rowindex={offset + rows.length + 2}>
        <th scope="row" class="muted">
          {hex(at, digits)}{" "}
        </th>
        {bytes.map((byte, column) => cell(at + column, byte, page.marks[index + column] ?? 0))}
        <td class="muted">
          {bytes.map((byte) => (byte >= 32 && byte < 127 ? String.fromCharCode(byte) : "·")).join("")}
        </td>
      </tr>,
    );
  }

  const inView = page && page.start <= address && address < page.start + page.bytes.length;
  return (
    <LongList
      list={list}
      label={`Bytes of ${region.name}`}
      kind={`hex list-hex-${perRow}`}
      headings={["address", ...Array.from({ length: perRow }, (_, column) => `+${hex(column, 1)}`), "text"]}
      total={Math.ceil((region.to + 1 - region.from) / perRow)}
      offset={offset}
      grid={{ activeCell: inView ? `byte-${address}` : undefined, onKeyDown }}
    >
      {rows}
    </LongList>
  );
}
