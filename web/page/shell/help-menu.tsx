import { Fragment } from "preact";
import { pageUrl } from "../assets.ts";
import { debuggerKeys } from "../debug/controls.tsx";
import { keyGroups, keyLabel, type Shortcut } from "../state/keys.ts";
import { compact } from "../state/layout.ts";
import { Icon } from "../ui/icon.tsx";
import { Popover } from "../ui/popover.tsx";

const pages = [
  { path: "playground", title: "Manual", about: "Running, the tabs, files and links" },
  { path: "debugger", title: "The debugger", about: "Stepping forwards and backwards" },
  { path: "dialects", title: "Five Lisps side by side", about: "How the dialects differ" },
];

function described(shortcut: Shortcut) {
  return { label: keyLabel(shortcut), effect: shortcut.effect };
}

const groups = [
  ...keyGroups,
  { title: "Debugger", keys: [...debuggerKeys, described({ key: "Mod-F8", effect: "Set or remove a breakpoint" })] },
  {
    title: "Lessons",
    keys: [
      described({ key: "Alt-PageUp", effect: "Go to the previous step" }),
      described({ key: "Alt-PageDown", effect: "Go to the next step" }),
    ],
  },
];

export function HelpMenu() {
  return (
    <Popover label="Help" icon={compact.value ? "help" : undefined}>
      {() => (
        <>
          {pages.map(({ path, title, about }) => (
            <a key={path} class="menu-item" href={pageUrl(`docs/${path}.html`)} target="_blank" rel="noopener">
              <span>
                {title}
                <small>{about}</small>
              </span>
              <Icon name="outward" />
            </a>
          ))}
          <h2 class="menu-heading keys-title">Keys</h2>
          {groups.map(({ title, keys }) => (
            <Fragment key={title}>
              <h3 class="keys-heading">{title}</h3>
              <dl class="keys">
                {keys.map(({ label, effect }) => (
                  <div key={label}>
                    <dt>{effect}</dt>
                    <dd>
                      <kbd>{label}</kbd>
                    </dd>
                  </div>
                ))}
              </dl>
            </Fragment>
          ))}
        </>
      )}
    </Popover>
  );
}
