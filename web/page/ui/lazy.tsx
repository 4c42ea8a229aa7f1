import { signal } from "@preact/signals";
import type { ComponentType } from "preact";
import { useLayoutEffect } from "preact/hooks";

/** Makes a view whose code is downloaded when it is first shown. `load` should call `import()`. */
export function lazy(load: () => Promise<ComponentType>): ComponentType {
  const loaded = signal<ComponentType | "failed" | undefined>(undefined);

  async function download(): Promise<void> {
    loaded.value = await load().catch(() => "failed" as const);
  }

  return function Lazy() {
    const View = loaded.value;
    useLayoutEffect(() => {
      if (typeof View !== "function") download();
    }, []);
    if (View === undefined) return <p class="empty loading">Loading…</p>;
    if (View !== "failed") return <View />;
    // Browsers remember that an import failed, so only a reload is sure to try again.
    return (
      <p class="empty" role="alert">
        This part of the page could not be downloaded. Check the connection, then{" "}
        <button type="button" class="link" onClick={() => location.reload()}>
          reload the page
        </button>
        .
      </p>
    );
  };
}
