/** What the static pages gain from JavaScript: search, and the theme chosen in the playground. */

import "../page/styles/tokens.css";
import "./prose.css";
import "./site.css";
import { keepForOffline } from "../page/assets.ts";
import { browserStorage } from "../page/state/storage.ts";
import { mountSearchBox } from "./search-box.ts";

const theme = browserStorage.get("theme");
if (theme) document.documentElement.dataset.theme = theme;

const { dialect = "" } = document.body.dataset;
const container = document.querySelector<HTMLElement>(".search");
if (container) mountSearchBox(container, dialect);
keepForOffline();
