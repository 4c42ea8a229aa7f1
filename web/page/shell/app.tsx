import { Console } from "../console/console.tsx";
import { Caption } from "../debug/caption.tsx";
import { DebugControls } from "../debug/controls.tsx";
import { Editor } from "../editor/editor.tsx";
import { Inspector } from "../inspector/inspector.tsx";
import { navigate } from "../state/address.ts";
import { frontPane, type SidePane, sidePane, tabsUnderCode } from "../state/layout.ts";
import { currentDocument, isDraft } from "../state/workspace.ts";
import { IconButton } from "../ui/icon.tsx";
import { Splitter } from "../ui/splitter.tsx";
import { FileBar } from "./file-bar.tsx";
import { Header } from "./header.tsx";
import { Notices } from "./notices.tsx";
import { panelProps } from "./tab-strip.tsx";
import { Toolbar } from "./toolbar.tsx";

const workLabel = "Resize the code and the tables";

export function App() {
  const side = sidePane.value;
  const stacked = tabsUnderCode.value;
  return (
    <div class="app">
      <Header />
      <main class="panes" data-front={frontPane.value} data-stacked={stacked}>
        {side && <Side {...side} />}
        {side && (
          <Splitter
            key={stacked}
            name={stacked ? "column" : "side"}
            label="Resize the side pane"
            initial={stacked ? 42 : 28}
          />
        )}
        <div class="bench">
          <div class="work">
            <Toolbar>
              <DebugControls />
            </Toolbar>
            <div class="code" {...panelProps("Code")}>
              <div class="source">
                <FileBar />
                <Editor />
                <Caption />
              </div>
              <Splitter name="source" label="Resize the code and what it prints" initial={62} stacked />
              <Console />
            </div>
          </div>
          <Splitter key={stacked} name={stacked ? "above" : "work"} label={workLabel} initial={50} stacked={stacked} />
          <Inspector />
        </div>
      </main>
      <Notices />
    </div>
  );
}

function Side({ title, View }: SidePane) {
  // A document that came with the pane, such as a lesson's, goes with it.
  const close = () => {
    const { address } = currentDocument.value;
    navigate(isDraft.value || address === location.hash.slice(1) ? "" : address);
  };
  return (
    <section class="side" aria-label={title} {...panelProps(title)}>
      <div class="bar">
        <h2>{title}</h2>
        <IconButton icon="close" label="Close this pane" onClick={close} />
      </div>
      <div class="side-content">
        <View />
      </div>
    </section>
  );
}
