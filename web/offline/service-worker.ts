/**
 * Keeps the site for use offline. A page comes from the server while that answers, and names the folder of its own
 * release, whose files never change. So no answer given here can mix two releases.
 *
 * A new worker does not skip waiting: it takes over, and clears up, only once no open tab needs an older release.
 */

/** The build writes this in front of the script. `assets` gives each file's integrity digest. */
declare const release: { folder: string; assets: Record<string, string>; pages: string[] };

/** TypeScript's types for workers cannot be loaded beside those for pages. */
interface WorkerEvent extends Event {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
declare const clients: { claim(): Promise<void> };
declare function addEventListener(type: string, listener: (event: WorkerEvent) => void): void;

const root = new URL(".", location.href).href;
/** Several sites can share an origin, and so its caches. */
const cachePrefix = `tinylisp ${root} `;
const ownCache = cachePrefix + release.folder;
/** A tab that is never closed would otherwise pile releases up. */
const releasesKept = 5;
/** Milliseconds that a page waits for a silent server. */
const patience = 3000;

/** Newest first. */
async function keptReleases(): Promise<string[]> {
  return (await caches.keys()).filter((name) => name.startsWith(cachePrefix)).reverse();
}

async function download(path: string): Promise<[string, Response]> {
  const integrity = release.assets[path];
  const cache = path.startsWith(release.folder) ? "default" : "no-cache";
  const response = await fetch(root + path, { integrity, cache }).catch(() =>
    fetch(root + path, { integrity, cache: "reload" }),
  );
  const body = await response.blob();
  if (!response.ok || !(integrity || (await body.text()).includes(release.folder))) {
    throw new Error(`${path} on the server is not part of ${release.folder}`);
  }
  // A new response forgets any redirect, for which a browser would refuse it as a page.
  return [root + path, new Response(body, { headers: response.headers })];
}

/** All or nothing. After a failure, as in mid-upload, the browser tries again on the next visit. */
async function install(): Promise<void> {
  const assets = await Promise.all(Object.keys(release.assets).map(download));
  const pages = await Promise.all(release.pages.map(download));
  await caches.delete(ownCache); // A release that comes back must count as the newest.
  const cache = await caches.open(ownCache);
  // Pages go last, so that a page that can be found has all of its assets.
  for (const files of [assets, pages]) await Promise.all(files.map(([url, response]) => cache.put(url, response)));
  for (const name of (await keptReleases()).slice(releasesKept)) await caches.delete(name);
}

async function activate(): Promise<void> {
  const names = await keptReleases();
  if (names.includes(ownCache)) for (const name of names.slice(names.indexOf(ownCache) + 1)) await caches.delete(name);
  await clients.claim();
}

async function stored(url: string): Promise<Response | undefined> {
  const path = url.replace(/[?#].*/s, "");
  for (const cacheName of await keptReleases()) {
    // Some hosts show pages without their extension.
    for (const candidate of path.endsWith("/") ? [`${path}index.html`] : [path, `${path}.html`]) {
      const response = await caches.match(candidate, { cacheName, ignoreVary: true });
      if (response) return response;
    }
  }
  return undefined;
}

async function answer(request: Request): Promise<Response> {
  const kept = await stored(request.url).catch(() => undefined);
  if (!kept) return fetch(request);
  if (request.url.startsWith(`${root}release-`)) return kept;
  const fresh = fetch(request, { cache: "no-cache" }).then(
    (response) => (response.status >= 500 ? kept : response),
    () => kept,
  );
  return Promise.race([fresh, new Promise<Response>((resolve) => setTimeout(resolve, patience, kept))]);
}

addEventListener("install", (event) => event.waitUntil(install()));
addEventListener("activate", (event) => event.waitUntil(activate()));
addEventListener("fetch", (event) => {
  if (event.request.method === "GET" && event.request.url.startsWith(root)) event.respondWith(answer(event.request));
});

export {};
