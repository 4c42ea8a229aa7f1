/** The header's two selects. Each choice comes with a line that says what it is. */

import { useMemo } from "preact/hooks";
import { syntaxes } from "../dialects/index.ts";
import { routes } from "../routes.ts";
import { navigate } from "../state/address.ts";
import { type Example, examplesOf } from "../state/examples.ts";
import { sidePane } from "../state/layout.ts";
import { currentDocument, dialect, openDraft, syntax } from "../state/workspace.ts";

/** Whether the browser lets the page lay out a select's options. If not, the line follows the title as plain text. */
const richOptions = CSS.supports("appearance", "base-select");

/** An open tutorial or reference switches to the new dialect too. */
function chooseDialect(name: string): void {
  const open = routes.find(({ pane }) => pane && pane === sidePane.peek());
  openDraft(name);
  navigate(open?.link?.hash() ?? "");
}

export function DialectSelect() {
  return (
    <select aria-label="Dialect" value={dialect.value} onChange={(event) => chooseDialect(event.currentTarget.value)}>
      <Chosen title={syntax.value.title} />
      {syntaxes.map(({ name, title, about }) => (
        <option key={name} value={name}>
          {title}
          {richOptions ? <small> {about}</small> : ` – ${about}`}
        </option>
      ))}
    </select>
  );
}

export function ExampleSelect() {
  const examples = useMemo(() => examplesOf(dialect.value).filter(({ retired }) => !retired), [dialect.value]);
  const open = examples.find(({ id }) => id === currentDocument.value.id);
  if (examples.length === 0) return null;
  return (
    <select aria-label="Examples" value={open?.address ?? ""} onChange={(event) => navigate(event.currentTarget.value)}>
      <Chosen title={open?.title ?? "Examples"} />
      <option value="" hidden={!open}>
        {open ? "My draft" : "Examples"}
      </option>
      {[...new Set(examples.map(({ group }) => group))].map((group) => (
        <optgroup key={group} label={group}>
          {examples.filter((example) => example.group === group).map(exampleOption)}
        </optgroup>
      ))}
    </select>
  );
}

function exampleOption({ address, title, about }: Example) {
  return (
    <option key={address} value={address} title={about}>
      {richOptions || !about ? title : `${title} – ${about}`}
    </option>
  );
}

/** What the closed select shows: the title without its line. */
function Chosen({ title }: { title: string }) {
  if (!richOptions) return null;
  return (
    <button type="button" inert>
      {title}
    </button>
  );
}
