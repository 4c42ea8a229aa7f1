/** The editor's commands for those who have no keyboard, or do not know the keys yet. */

import { toggleComment } from "@codemirror/commands";
import type { Command, EditorView } from "@codemirror/view";
import { editorKeys, keyLabel, type Shortcut, structureKeys } from "../state/keys.ts";
import { Popover } from "../ui/popover.tsx";
import { editorView } from "./commands.ts";
import { find, goToDefinition } from "./navigation.ts";
import { barf, format, slurp, splice, widenSelection } from "./structure.ts";

const menu: [label: string, Shortcut, Command][] = [
  ["Find and replace", editorKeys.find, find],
  ["Go to definition", editorKeys.definition, goToDefinition],
  ["Comment out or in", editorKeys.comment, toggleComment],
  ["Widen the selection", structureKeys.widen, widenSelection],
  ["Slurp the next form", structureKeys.slurp, slurp],
  ["Barf the last form", structureKeys.barf, barf],
  ["Splice this list", structureKeys.splice, splice],
];

export function EditorTools() {
  const view = editorView.value as EditorView;
  const title = `${structureKeys.format.effect} (${keyLabel(structureKeys.format)})`;
  return (
    <>
      <button type="button" class="button quiet" title={title} onClick={() => format(view)}>
        Format
      </button>
      <Popover label="Edit">
        {(close) =>
          menu.map(([label, shortcut, command]) => (
            <button
              key={label}
              type="button"
              class="menu-item"
              title={shortcut.effect}
              onClick={() => {
                close();
                view.focus();
                command(view);
              }}
            >
              {label} <kbd class="with-keyboard">{keyLabel(shortcut)}</kbd>
            </button>
          ))
        }
      </Popover>
    </>
  );
}
