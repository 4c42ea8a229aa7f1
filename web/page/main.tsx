import "./styles/tokens.css";
import "./styles/controls.css";
import "./styles/layout.css";
import "./styles/editor.css";
import "./styles/console.css";
import "./styles/inspector.css";
import { render } from "preact";
import { followAddress } from "./routes.ts";
import { App } from "./shell/app.tsx";
import { listenForShortcuts } from "./shell/shortcuts.ts";
import { preload } from "./state/session.ts";

followAddress();
listenForShortcuts();
preload();
render(<App />, document.body);
