/**
 * The shell is the frame of the page. Under the header it has up to three panes:
 *
 * - The side pane holds a lesson or the reference, while the address names one.
 * - The work pane holds the toolbar, the editor and the console.
 * - The inspector holds the pictures and the tables.
 *
 * The last two together are the bench. The address #tutorial/tiny, for example, gives three columns on a laptop, the
 * lesson beside the bench on a tablet, and the lesson above it on a phone. state/layout.ts says which applies.
 */

import { Console } from "../console/console.tsx";
import { Caption } from "../debug/caption.tsx";
import { DebugControls } from "../debug/controls.tsx";
import { Editor } from "../editor/editor.tsx";
import { Inspector } from "../inspector/inspector.tsx";
import { compact, frontPane, keyboardUp, sidePane, tabsUnderCode } from "../state/layout.ts";
import { Splitter } from "../ui/splitter.tsx";
import { FileBar } from "./file-bar.tsx";
import { Greeting } from "./greeting.tsx";
import { Header } from "./header.tsx";
import { Notices } from "./notices.tsx";
import { Side } from "./side.tsx";
import { panelProps } from "./tab-strip.tsx";
import { Toolbar } from "./toolbar.tsx";

const workLabel = "Resize the code and the tables";

export function App() {
  const side = sidePane.value;
  const stacked = tabsUnderCode.value;
  return (
    <div class="app" data-compact={compact.value} data-keyboard={keyboardUp.value}>
      <Header />
      <Greeting />
      <main class="panes" data-front={frontPane.value} data-stacked={stacked}>
        {side && <Side {...side} />}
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
