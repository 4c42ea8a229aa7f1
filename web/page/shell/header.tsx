import { EmbedOffer } from "../embed/offer.tsx";
import { routes } from "../routes.ts";
import { compact, isDark, sidePane, switchTheme } from "../state/layout.ts";
import { share } from "../state/sharing.ts";
import { Icon, IconButton, type IconName } from "../ui/icon.tsx";
import { DialectSelect, ExampleSelect } from "./choices.tsx";
import { HelpMenu } from "./help-menu.tsx";
import { SettingsMenu } from "./settings-menu.tsx";

const linkIcons: Record<string, IconName> = { Tutorial: "lesson", Reference: "book" };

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
        {!compact.value && (
          <IconButton
            icon={isDark() ? "sun" : "moon"}
            label={`Switch to the ${isDark() ? "light" : "dark"} theme`}
            onClick={switchTheme}
          />
        )}
        <button
          type="button"
          class="button share"
          aria-label="Share"
          title="Copy a link to this program"
          onClick={share}
        >
          <Icon name="link" />
          <span>Share</span>
        </button>
        {!compact.value && <EmbedOffer />}
      </div>
    </header>
  );
}

function Links() {
  return (
    <nav class="header-links">
      {routes.map(({ link, pane }) => {
        if (!link) return null;
        const icon = compact.value ? linkIcons[link.label] : undefined;
        return (
          <a
            key={link.label}
            class={icon ? "button quiet square" : "button quiet"}
            href={`#${link.hash()}`}
            aria-label={link.label}
            aria-current={pane && pane === sidePane.value ? "page" : undefined}
          >
            {icon ? <Icon name={icon} /> : link.label}
          </a>
        );
      })}
      <HelpMenu />
    </nav>
  );
}
