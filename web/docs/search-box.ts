import { fetchJson, pageUrl } from "../page/assets.ts";
import { createSearch, type Found, type Passage, type Vocabulary } from "./search.ts";

function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function resultItem(passage: Passage): HTMLElement {
  const title = element(passage.names ? "code" : "strong", {}, passage.title);
  const summary = element("span", {}, passage.summary ?? passage.text.slice(0, 160));
  return element(
    "li",
    {},
    element("a", { href: pageUrl(passage.address) }, title, element("small", {}, passage.where), summary),
  );
}

async function loadSearch(dialect: string): Promise<(query: string) => Found> {
  const [passages, vocabulary] = await Promise.all([
    fetchJson("docs/data/search.json"),
    fetchJson(`docs/data/vocabulary-${dialect}.json`),
  ]);
  return createSearch(passages as Passage[], vocabulary as Vocabulary);
}

/** Fills the container with a search box. */
export function mountSearchBox(container: HTMLElement, dialect: string): void {
  const input = element("input", {
    type: "search",
    placeholder: "Search (press /)",
    ariaLabel: "Search",
    autocapitalize: "off",
    spellcheck: false,
  });
  const list = element("ul", { ariaLabel: "Results" });
  const status = element("p", { role: "status" });
  const results = element("div", { className: "results", hidden: true, tabIndex: -1 }, status, list);
  container.append(input, results);

  let search: Promise<(query: string) => Found> | undefined;

  async function update() {
    search ??= loadSearch(dialect);
    try {
      const { passages, advice } = (await search)(input.value);
      list.replaceChildren(...passages.map((passage) => resultItem(passage)));
      status.textContent = advice ?? (passages.length === 0 ? `Nothing found for “${input.value}”.` : "");
    } catch {
      search = undefined;
      status.textContent = "The search index could not be loaded. Type on to try again.";
    }
    results.hidden = input.value.trim() === "" || !container.contains(document.activeElement);
  }

  function move(event: KeyboardEvent, by: number) {
    const stops = [input, ...list.querySelectorAll("a")];
    event.preventDefault();
    stops.at((stops.indexOf(event.target as HTMLAnchorElement) + by) % stops.length)?.focus();
  }

  input.addEventListener("focus", update);
  input.addEventListener("input", update);
  list.addEventListener("click", () => {
    results.hidden = true;
  });
  container.addEventListener("focusout", (event) => {
    // Safari does not focus a link that is clicked, but does focus the box around it.
    if (!container.contains(event.relatedTarget as Node | null)) results.hidden = true;
  });
  container.addEventListener("keydown", async (event) => {
    if (event.key === "ArrowDown") move(event, 1);
    else if (event.key === "ArrowUp") move(event, -1);
    else if (event.key === "Escape") {
      input.value = "";
      input.focus();
      await update();
    } else if (event.key === "Enter" && event.target === input) {
      await update();
      list.querySelector("a")?.click();
    }
  });
  document.addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target === input || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    input.select();
    input.focus();
  });
}
