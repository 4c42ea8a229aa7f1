/** Where the Memory tab is looking. */

import { signal } from "@preact/signals";
import type { MemoryMap, Region } from "../../module/types.ts";
import { showTab } from "../state/layout.ts";
import { hex } from "../ui/format.ts";

/** The chosen byte. A new object, even for the same address, scrolls it into view. */
export const cursor = signal<{ address: number } | undefined>(undefined);
/** Whether the cursor goes to each peek and poke. */
export const following = signal(true);

export function goToAddress(address: number): void {
  cursor.value = { address };
  showTab("Memory");
}

export function regionAt({ regions }: MemoryMap, address: number): Region | undefined {
  return regions.find(({ from, to }) => from <= address && address <= to);
}

export function registerAt({ registers }: MemoryMap, address: number): string | undefined {
  return registers.find((register) => register.address === address - (address % 4))?.name;
}

export function addressDigits({ regions }: MemoryMap): number {
  return regions.some(({ to }) => to > 0xffff) ? 8 : 4;
}

export function parseHex(text: string): number | undefined {
  const digits = /^(?:#x|0x|\$)?([\da-f]{1,8})$/i.exec(text.trim())?.[1];
  return digits === undefined ? undefined : Number.parseInt(digits, 16);
}

/** Finds a register, a region or a hexadecimal address. A string says why not. */
export function locate(map: MemoryMap, text: string): number | string {
  const named = ({ name }: { name: string }) => name.toLowerCase() === text.trim().toLowerCase();
  const address = map.registers.find(named)?.address ?? map.regions.find(named)?.from ?? parseHex(text);
  if (address === undefined) return `“${text}” is neither a hexadecimal address nor the name of a register.`;
  return regionAt(map, address) ? address : `Nothing is mapped at ${hex(address, addressDigits(map))}.`;
}
