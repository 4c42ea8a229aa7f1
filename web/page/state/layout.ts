import { effect, signal } from "@preact/signals";
import type { ComponentType } from "preact";
import { browserStorage } from "./storage.ts";

function media(query: string) {
  const list = matchMedia(query);
  const matches = signal(list.matches);
  list.addEventListener("change", () => {
    matches.value = list.matches;
  });
  return matches;
}

/** On a narrow screen the panes become tabs. layout.css switches at the same width. */
export const narrow = media("(max-width: 800px)");

/** The pane that a narrow screen shows. */
export const frontPane = signal<"side" | "code" | "inspector">("code");

/** The name of the inspector's open tab; see inspector/tabs.ts. */
export const currentTab = signal("Cons");

/** Brings a tab to the front, also on a narrow screen. */
export function showTab(name: string): void {
  currentTab.value = name;
  frontPane.value = "inspector";
}

export interface SidePane {
  title: string;
  View: ComponentType;
}

/** The pane beside the editor. A route's `pane` fills it. */
export const sidePane = signal<SidePane | undefined>(undefined);

const systemIsDark = media("(prefers-color-scheme: dark)");
const chosenTheme = signal(browserStorage.get("theme")?.match(/^(light|dark)$/)?.[0]);

export function isDark(): boolean {
  return chosenTheme.value ? chosenTheme.value === "dark" : systemIsDark.value;
}

/** Switching to the system's own theme follows the system again. */
export function switchTheme(): void {
  const dark = !isDark();
  chosenTheme.value = dark === systemIsDark.value ? undefined : dark ? "dark" : "light";
  if (chosenTheme.value) browserStorage.set("theme", chosenTheme.value);
  else browserStorage.remove("theme");
}

effect(() => {
  if (chosenTheme.value) document.documentElement.dataset.theme = chosenTheme.value;
  else delete document.documentElement.dataset.theme;
});
