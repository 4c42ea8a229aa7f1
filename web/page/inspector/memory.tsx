import { useComputed } from "@preact/signals";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { MemoryMap, Region } from "../../module/types.ts";
import { RegisterFields } from "../board/register.tsx";
import { generation, interpreter, lisp, reportFailure } from "../state/session.ts";
import { hex, verbatim } from "../ui/format.ts";
import { useLive } from "./live.ts";
import { ByteDetails } from "./memory-byte.tsx";
import { addressDigits, cursor, following, locate, regionAt } from "./memory-cursor.ts";
import { HexView } from "./memory-hex.tsx";

/** The access that the cursor last went to. The visitor may look elsewhere until there is another. */
let followed = "";

export function MemoryTab() {
  const map = useMemoryMap();
  if (!map) return <p class="empty">The memory behind peek and poke appears here.</p>;
  const home = map.regions.find(({ kind }) => kind === "ram") ?? map.regions[0];
  if (!home) return <p class="empty">This dialect has no peek or poke, so there is no memory to show.</p>;
  return <Memory map={map} home={home} />;
}

function useMemoryMap(): MemoryMap | undefined {
  const [map, setMap] = useState<MemoryMap>();
  const machine = useComputed(() => interpreter.value === "ready" && generation.value).value;
  useLayoutEffect(() => {
    if (machine !== false) lisp.memoryMap().then(setMap, reportFailure);
  }, [machine]);
  return map;
}

function Memory({ map, home }: { map: MemoryMap; home: Region }) {
  const [problem, setProblem] = useState<string>();
  const mapped = cursor.value && regionAt(map, cursor.value.address);
  const region = mapped ?? home;
  const address = mapped && cursor.value ? cursor.value.address : home.from;
  const digits = addressDigits(map);

  const last = useLive(async () => (await lisp.readMemory(home.from, 0)).last, []);
  useLayoutEffect(() => {
    const access = `${generation.peek()} ${last?.count}`;
    if (!last || !following.value || access === followed) return;
    followed = access;
    cursor.value = { address: last.address };
  }, [last, following.value]);

  function go(text: string): void {
    const found = locate(map, text);
    setProblem(typeof found === "string" ? found : undefined);
    if (typeof found === "number") cursor.value = { address: found };
  }

  const regions = useMemo(
    () =>
      map.regions.map(({ name, from, to, kind }) => (
        <option key={from} value={from}>
          {name} · {hex(from, digits)}–{hex(to, digits)}
          {kind === "not simulated" && " (not simulated)"}
        </option>
      )),
    [map, digits],
  );
  const registers = useMemo(() => map.registers.map(({ name }) => <option key={name} value={name} />), [map]);

  return (
    <>
      <div class="panel-bar memory-bar">
        <select
          aria-label="Region"
          value={region.from}
          onChange={(event) => go(hex(Number(event.currentTarget.value), 8))}
        >
          {regions}
        </select>
        <label class="check" title="Go to each peek and poke">
          <input
            type="checkbox"
            checked={following.value}
            onChange={(event) => {
              followed = "";
              following.value = event.currentTarget.checked;
            }}
          />
          Follow
        </label>
        <input
          aria-label="Go to an address or register"
          placeholder="Go to…"
          list="registers"
          enterkeyhint="go"
          onChange={({ currentTarget: { value } }) => (value ? go(value) : setProblem(undefined))}
          onKeyDown={({ key, currentTarget: { value } }) => key === "Enter" && value && go(value)}
          {...verbatim}
        />
        <datalist id="registers">{registers}</datalist>
      </div>
      <HexView region={region} address={address} digits={digits} last={last} />
      {region.kind === "registers" && <RegisterFields address={address} />}
      <ByteDetails map={map} address={address} problem={problem} setProblem={setProblem} />
    </>
  );
}
