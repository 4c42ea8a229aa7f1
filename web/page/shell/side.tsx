import { navigate } from "../state/address.ts";
import { frontPane, narrow, type SidePane, tabsUnderCode } from "../state/layout.ts";
import { currentDocument, isDraft } from "../state/workspace.ts";
import { IconButton } from "../ui/icon.tsx";
import { Splitter } from "../ui/splitter.tsx";

/** The pane for a lesson or the reference. It stands beside the code, or above it on a narrow screen. */
export function Side({ title, View }: SidePane) {
  const enlarged = frontPane.value === "side";
  const toggle = () => {
    frontPane.value = enlarged ? "code" : "side";
  };
  // A document that came with the pane, such as a lesson's, goes with it.
  const close = () => {
    const { address } = currentDocument.value;
    navigate(isDraft.value || address === location.hash.slice(1) ? "" : address);
  };
  // Each arrangement remembers a size of its own.
  const [name, initial] = narrow.value ? ["top", 40] : tabsUnderCode.value ? ["column", 42] : ["side", 29];
  return (
    <>
      <section class="side" aria-label={title}>
        <div class="bar">
          <h2>{title}</h2>
          {narrow.value && (
            <IconButton
              icon={enlarged ? "shrink" : "enlarge"}
              label={enlarged ? "Show the code too" : "Enlarge this pane"}
              onClick={toggle}
            />
          )}
          <IconButton icon="close" label="Close this pane" onClick={close} />
        </div>
        <div class="side-content">
          <View />
        </div>
      </section>
      <Splitter key={name} name={name} label="Resize the side pane" initial={initial} stacked={narrow.value} />
    </>
  );
}
