/** What the static pages gain from JavaScript: search, and the theme chosen in the playground. */

import "../page/styles/tokens.css";
import "./prose.css";
import "./site.css";
import { keepForOffline } from "../page/assets.ts";
import { browserStorage } from "../page/state/storage.ts";
import { mountSearchBox } from "./search-box.ts";

const theme = browserStorage.get("theme");
if (theme) document.documentElement.dataset.theme = theme;

/** A released heading may have moved to another page, and left a link in its place. */
function followMovedHeading(): void {
  const link = document.getElementById(location.hash.slice(1))?.closest(".moved")?.querySelector("a");
  if (link) location.replace(link.href);
}
followMovedHeading();
addEventListener("hashchange", followMovedHeading);

const { dialect = "" } = document.body.dataset;
const container = document.querySelector<HTMLElement>(".search");
if (container) mountSearchBox(container, dialect);
keepForOffline();
