/**
 * Keeps edited documents in the browser. Each visit writes under keys of its own,
 * so no tab can overwrite what another has saved.
 */

import { readVersion, type Version, writeVersion } from "../formats/version.ts";
import { browserStorage, tabStorage } from "./storage.ts";

/** The newest version of a draft or a lesson is always kept, and does not count against this. */
const olderVersionsKept = 30;

export interface StoredVersion extends Version {
  key: string;
  document: string;
}

/** The key that this visit writes, by document. */
const ownKeys = new Map<string, string>();

function keysOf(document: string): string[] {
  return browserStorage.keys(`work/${document}@`);
}

function read(key: string): StoredVersion | undefined {
  const version = readVersion(browserStorage.get(key) ?? "");
  return version && { ...version, key, document: key.slice("work/".length, key.lastIndexOf("@")) };
}

function newestFirst(keys: string[]): StoredVersion[] {
  return keys.flatMap((key) => read(key) ?? []).sort((a, b) => b.saved - a.saved);
}

export function storedVersions(): StoredVersion[] {
  return newestFirst(browserStorage.keys("work/"));
}

/** What this tab last saved of a document. Failing that, a document that `resumes` gets the newest from any tab. */
export function loadVersion(document: string, resumes: boolean): StoredVersion | undefined {
  return read(tabStorage.get(`work/${document}`) ?? "") ?? (resumes ? newestFirst(keysOf(document))[0] : undefined);
}

/** Moves a document's unreadable versions to other keys, without deleting them. Tells whether there were any. */
export function setAsideDamaged(document: string): boolean {
  const damaged = keysOf(document).filter((key) => !read(key));
  for (const key of damaged) {
    if (browserStorage.set(`unreadable/${key}`, browserStorage.get(key) ?? "")) browserStorage.remove(key);
  }
  return damaged.length > 0;
}

/** Tells whether the version was stored. */
export function saveVersion(document: string, version: Version): boolean {
  let key = ownKeys.get(document);
  if (!key) {
    key = `work/${document}@${Math.random().toString(36).slice(2, 10)}`;
    ownKeys.set(document, key);
    prune();
  }
  if (!browserStorage.set(key, writeVersion(version))) return false;
  tabStorage.set(`work/${document}`, key);
  return true;
}

/** Leaves what has been saved as an earlier version: the next save starts a new one. */
export function closeVersion(document: string): void {
  ownKeys.delete(document);
}

function prune(): void {
  const seen = new Set<string>();
  const older = storedVersions().filter(({ document, resumes }) => {
    const newest = !seen.has(document);
    seen.add(document);
    return !(newest && resumes);
  });
  for (const { key } of older.slice(olderVersionsKept)) browserStorage.remove(key);
}
