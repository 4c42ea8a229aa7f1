/** The reference, as build/internal/docs writes it. It is fetched when it is first needed. */

import { fetchJson } from "../assets.ts";

export interface Entry {
  names: string[];
  usage: string[];
  summary: string;
  group: string;
  /** The original interpreter lacks it. */
  extension: boolean;
  html: string;
  /** Its place in the static site. */
  address: string;
}

export interface Reference {
  dialect: string;
  title: string;
  introduction: string;
  address: string;
  ignoreCase: boolean;
  /** How the tokens start that the original cannot read. */
  extensionSyntax: string[];
  entries: Entry[];
}

const requests = new Map<string, Promise<unknown>>();

/** Fetches a file of docs/data once. A failure is not remembered, so that the next call tries again. */
export function loadDocs<Data>(name: string): Promise<Data> {
  let request = requests.get(name);
  if (!request) {
    request = fetchJson(`docs/data/${encodeURIComponent(name)}.json`);
    requests.set(name, request);
    request.catch(() => requests.delete(name));
  }
  return request as Promise<Data>;
}

export function loadReference(dialect: string): Promise<Reference> {
  return loadDocs(`reference-${dialect}`);
}

export function entryHash(dialect: string, name: string): string {
  return `reference/${dialect}/${encodeURIComponent(name)}`;
}
