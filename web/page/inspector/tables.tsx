import { useLayoutEffect } from "preact/hooks";
import { RowActions } from "../debug/actions.tsx";
import { documentLifetime } from "../state/lifetime.ts";
import { lisp } from "../state/session.ts";
import { useLive } from "./live.ts";
import { queries, Table } from "./table.tsx";
import { soughtRow } from "./value.tsx";

/** Undefined until the visitor has folded or unfolded the objects. */
const objectsOpen = documentLifetime.state<boolean | undefined>(undefined);
/** The objects that are a program's data. While there are only others, such as functions, the cells keep the room. */
const dataObject = /^(list|integer)/;

export function ConsTab() {
  const sought = soughtRow.value?.table === "objects";
  const { filter, builtins, finishedText } = queries.value.cons ?? {};
  const objects = useLive(
    () => lisp.internal.tableView({ table: "objects", offset: 0, count: 50, filter, builtins }, finishedText),
    [filter, builtins, finishedText],
    { costly: true },
  );
  const hasData = objects?.page.rows.some(({ live, fields }) => live && dataObject.test(fields[0]?.text ?? ""));
  const open = objectsOpen.value ?? (!!filter || !!hasData);
  const toggle = () => {
    objectsOpen.value = !open;
  };
  useLayoutEffect(() => {
    if (sought) objectsOpen.value = true;
  }, [sought]);
  return (
    <>
      <Table
        table="cons"
        label="Cons cells"
        sign="#"
        columns={["car", "cdr"]}
        empty="Lists are made of cons cells. Run a program that builds one, and its cells appear here."
      />
      <RowActions table="cons" />
      {(sought || !!objects?.page.total) && (
        <Table
          table="objects"
          label="Objects"
          sign="@"
          columns={["object", "parts"]}
          unit="bytes"
          under="cons"
          fold={{ open, toggle }}
          empty="Values that do not fit in a cell appear here."
        />
      )}
    </>
  );
}

export function SymbolsTab() {
  return (
    <>
      <Table
        table="symbols"
        label="Symbols"
        sign=""
        columns={["name", "value"]}
        empty="Every name that your program uses appears here, with its value."
      />
      <RowActions table="symbols" />
    </>
  );
}

export function StringsTab() {
  return (
    <Table
      table="strings"
      label="String fragments"
      sign="$"
      columns={["text", "next"]}
      empty="Strings are kept in fragments of 16 bytes. Make one, and they appear here."
    />
  );
}
