import "./styles/tokens.css";
import "./styles/controls.css";
import "./styles/layout.css";
import "./styles/header.css";
import "./styles/tabs.css";
import "./styles/editor.css";
import "./styles/console.css";
import "./styles/inspector.css";
import "./reference/reference.css";
import "./tutorial/tutorial.css";
import "./embed/embed.css";
import { effect } from "@preact/signals";
import { render } from "preact";
import { keepForOffline } from "./assets.ts";
import { Embed, followSnippetAddress } from "./embed/embed.tsx";
import { followAddress } from "./routes.ts";
import { App } from "./shell/app.tsx";
import { listenForShortcuts } from "./shell/shortcuts.ts";
import { runStarter } from "./state/first-visit.ts";
import { dialects, preload } from "./state/session.ts";

listenForShortcuts();
if (document.body.dataset.view === "embed") {
  followSnippetAddress();
  render(<Embed />, document.body);
} else {
  followAddress();
  preload();
  runStarter();
  render(<App />, document.body);
  // Only once the interpreter has arrived, so that the two downloads do not compete.
  effect(() => {
    if (dialects.value.length > 0) keepForOffline();
  });
}
