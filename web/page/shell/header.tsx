import { useMemo } from "preact/hooks";
import { syntaxes } from "../dialects/index.ts";
import { EmbedOffer } from "../embed/offer.tsx";
import { routes } from "../routes.ts";
import { navigate } from "../state/address.ts";
import { examplesOf } from "../state/examples.ts";
import { isDark, sidePane, switchTheme } from "../state/layout.ts";
import { dialects } from "../state/session.ts";
import { share } from "../state/sharing.ts";
import { currentDocument, dialect, openDraft } from "../state/workspace.ts";
import { Icon, IconButton } from "../ui/icon.tsx";
import { SettingsMenu } from "./settings-menu.tsx";

export function Header() {
  return (
    <header class="header">
      <h1>
        <Icon name="cell" />
        <span>
          Tiny-Lisp <span class="muted">Playground</span>
        </span>
      </h1>
      <div class="header-choices">
        <DialectSelect />
        <ExampleSelect />
      </div>
      <Links />
      <div class="header-actions">
        <SettingsMenu />
        <IconButton
          icon={isDark() ? "sun" : "moon"}
          label={`Switch to the ${isDark() ? "light" : "dark"} theme`}
          onClick={switchTheme}
        />
        <button type="button" class="button" onClick={share}>
          <Icon name="link" />
          Share
        </button>
        <EmbedOffer />
      </div>
    </header>
  );
}

function Links() {
  const linked = routes.filter(({ link }) => link);
  if (linked.length === 0) return null;
  return (
    <nav class="header-links">
      {linked.map(({ link, pane }) => (
        <a
          key={link?.label}
          class="button quiet"
          href={`#${link?.hash()}`}
          aria-current={pane && pane === sidePane.value ? "page" : undefined}
        >
          {link?.label}
        </a>
      ))}
    </nav>
  );
}

/** An open tutorial or reference turns to the new dialect's. */
function chooseDialect(name: string): void {
  const open = routes.find(({ pane }) => pane && pane === sidePane.peek());
  openDraft(name);
  navigate(open?.link?.hash() ?? "");
}

function DialectSelect() {
  const choices = dialects.value.length > 0 ? dialects.value : syntaxes;
  return (
    <select aria-label="Dialect" value={dialect.value} onChange={(event) => chooseDialect(event.currentTarget.value)}>
      {choices.map(({ name, title }) => (
        <option key={name} value={name}>
          {title}
        </option>
      ))}
    </select>
  );
}

function ExampleSelect() {
  const examples = useMemo(() => examplesOf(dialect.value), [dialect.value]);
  const open = examples.find(({ id }) => id === currentDocument.value.id);
  if (examples.length === 0) return null;
  return (
    <select aria-label="Examples" value={open?.address ?? ""} onChange={(event) => navigate(event.currentTarget.value)}>
      <option value="">{open ? "My draft" : "Examples"}</option>
      {examples.map(({ address, title }) => (
        <option key={address} value={address}>
          {title}
        </option>
      ))}
    </select>
  );
}
