/** The page's address is the hash of its URL. routes.ts says what each address shows. */

import { signal } from "@preact/signals";

/** The hash without its "#". It changes when the visitor, or `navigate`, goes somewhere. */
export const address = signal({ hash: location.hash.slice(1) });

addEventListener("hashchange", () => {
  address.value = { hash: location.hash.slice(1) };
});

function urlOf(hash: string): string {
  return location.href.replace(/#.*/s, "") + (hash && `#${hash}`);
}

export function navigate(hash: string): void {
  if (urlOf(hash) !== location.href) history.pushState(null, "", urlOf(hash));
  address.value = { hash };
}

/** Changes the address bar and nothing else. Gives the whole URL. */
export function showAddress(hash: string): string {
  const url = urlOf(hash);
  if (url !== location.href) history.replaceState(null, "", url);
  return url;
}
