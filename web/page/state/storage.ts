/** Browser storage that never throws, though it may be full or blocked. Keys are prefixed with "tinylisp.". */

const prefix = "tinylisp.";

function guarded(area: () => Storage) {
  function attempt<T>(use: (storage: Storage) => T, fallback: T): T {
    try {
      return use(area());
    } catch {
      return fallback;
    }
  }
  return {
    get: (key: string) => attempt((storage) => storage.getItem(prefix + key), null),
    /** Tells whether the value was stored. */
    set: (key: string, value: string) =>
      attempt((storage) => {
        storage.setItem(prefix + key, value);
        return true;
      }, false),
    remove: (key: string) => attempt((storage) => storage.removeItem(prefix + key), undefined),
    keys: (start: string) =>
      attempt((storage) => Object.keys(storage), [])
        .filter((key) => key.startsWith(prefix + start))
        .map((key) => key.slice(prefix.length)),
  };
}

export const browserStorage = guarded(() => localStorage);
export const tabStorage = guarded(() => sessionStorage);
