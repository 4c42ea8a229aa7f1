/** While a program is paused, pointing at a variable in the editor shows which binding it means just now. */

import "./meaning.css";
import { render } from "preact";
import type { Place } from "../../module/types.ts";
import { formsAround, readForms } from "../dialects/tree.ts";
import { slowHover } from "../editor/hover.ts";
import { Value } from "../inspector/value.tsx";
import { moment, paused } from "../state/moment.ts";
import { lisp } from "../state/session.ts";
import { locate } from "../state/sources.ts";
import { shownFile, syntax } from "../state/workspace.ts";
import { type Explanation, explain } from "./meaning.ts";
import { pointedBinding } from "./root.ts";

const functionTypes = ["function", "macro", "builtin"];

function offsetOf(place: Place): number | undefined {
  return place.file === shownFile.peek() ? locate(place)?.from : undefined;
}

async function explanationAt(text: string, position: number) {
  const [form] = formsAround(readForms(syntax.peek(), text), position);
  // A quoted name is data.
  if (!form || form.items || form.from !== form.start) return undefined;
  const name = text.slice(form.start, form.to);
  const meanings = await lisp.internal.meanings(name);
  const explanation = explain(meanings, { syntax: syntax.peek(), text, name, position, offsetOf });
  // That the name of a function is global goes without saying.
  const isFunction = explanation?.origin === "global" && functionTypes.includes(meanings.global?.type ?? "");
  return explanation && !isFunction ? { ...explanation, form, name: meanings.name } : undefined;
}

export const meaningHover = slowHover(
  async ({ state }, position) => {
    const text = state.doc.toString();
    const first = paused.peek() && (await explanationAt(text, position).catch(() => undefined));
    if (!first) return null;
    return {
      pos: first.form.start,
      end: first.form.to,
      create() {
        const dom = document.createElement("div");
        let isOpen = true;
        // The visitor may step by keyboard while pointing, and so watch the binding change.
        const stopFollowing = moment.subscribe(async () => {
          const found = paused.peek() ? await explanationAt(text, position).catch(() => undefined) : undefined;
          if (!isOpen) return;
          pointedBinding.value = found?.meant && { ...found.meant, name: found.name };
          render(<MeaningView {...(found ?? { name: first.name, origin: "not bound just now", hidden: [] })} />, dom);
        });
        render(<MeaningView {...first} />, dom);
        function destroy(): void {
          isOpen = false;
          stopFollowing();
          pointedBinding.value = undefined;
          render(null, dom);
        }
        return { dom, destroy };
      },
    };
  },
  { hideOnChange: true },
);

function MeaningView({ name, meant, origin, hidden }: Explanation & { name: string }) {
  return (
    <div class="meaning" role="note" aria-label={`Binding of ${name}`}>
      <p>
        <code>
          {name}
          {meant && " = "}
          {meant && <Value value={{ ...meant.value, text: meant.value.list ?? meant.value.text }} plain />}
        </code>
        {meant ? ", " : " is "}
        {origin}
      </p>
      {hidden.map(({ value, origin }, index) => (
        <p key={index} class="muted">
          hides {value && <code>{`${name} = ${value.list ?? value.text}`}</code>}
          {value && ", "}
          {origin}
        </p>
      ))}
    </div>
  );
}
