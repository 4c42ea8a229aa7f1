import { computed, effect, signal } from "@preact/signals";
import type { ComponentType } from "preact";
import { documentLifetime } from "./lifetime.ts";
import { paused } from "./moment.ts";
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

/** The pane that a narrow screen shows. The side pane stays above the other two, and in front it takes their room. */
export const frontPane = signal<"side" | "code" | "inspector">("code");

/** The tabs that have been opened, the latest first. Each group of tabs shows its latest, or else its first. */
export const recentTabs = signal<string[]>([]);

/** Whether the visitor has given the whole side to one group of tabs, that of the latest tab. */
export const groupEnlarged = signal(false);

/** How the visitor had the groups before the open document arranged them. */
let enlargedBefore: boolean | undefined;

/** Sets `groupEnlarged` until another document opens. */
export function enlargeForDocument(enlarged: boolean): void {
  enlargedBefore ??= groupEnlarged.peek();
  groupEnlarged.value = enlarged;
}

documentLifetime.onEnd(() => {
  groupEnlarged.value = enlargedBefore ?? groupEnlarged.peek();
  enlargedBefore = undefined;
});

/** Opens the tab that an example or a lesson names, and the other group's first. A narrow screen stays on the code. */
export function startWithTab(name: string): void {
  recentTabs.value = [name];
}

/** Brings a tab to the front, whatever the screen shows. */
export function showTab(name: string): void {
  recentTabs.value = [...new Set([name, ...recentTabs.peek()])];
  frontPane.value = "inspector";
}

/** Opens a table for a picture that the visitor is using. Where only one group shows, the picture stays. */
export function showTabBehind(name: string): void {
  const [latest = "Diagram", ...earlier] = recentTabs.peek();
  const onlyOneShows = narrow.peek() || oneGroupShows.peek();
  recentTabs.value = [...new Set([...(onlyOneShows ? [latest, name] : [name, latest]), ...earlier])];
}

export interface SidePane {
  title: string;
  View: ComponentType;
  /** Whether it opens with the whole of a narrow screen, instead of above the code. */
  opensEnlarged?: boolean;
}

/** The pane beside the editor. A route's `pane` fills it. */
export const sidePane = signal<SidePane | undefined>(undefined);

const medium = media("(min-width: 801px) and (max-width: 1000px)");

/** A medium screen has room for two columns, so beside a lesson the tabs go under the code. */
export const tabsUnderCode = computed(() => medium.value && sidePane.value !== undefined);

/** A phone's keyboard leaves a window of about this shape. */
export const keyboardUp = media("(max-width: 520px) and (min-height: 300px) and (max-height: 520px)");

/** Whether a narrow screen has no height to spare, so that the bars must be few and low. */
export const compact = computed(() => keyboardUp.value || (narrow.value && sidePane.value !== undefined));

/** Whether only one group of tabs is open, by choice or for lack of room. */
export const oneGroupShows = computed(() => groupEnlarged.value || tabsUnderCode.value);

// A pause is shown in the code, so the side pane must make room for it.
effect(() => {
  if (paused.value && frontPane.peek() === "side") frontPane.value = "code";
});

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
