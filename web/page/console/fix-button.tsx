import type { Diagnostic } from "../../module/types.ts";
import { applyFix } from "../editor/advice-marks.ts";
import { editorView } from "../editor/commands.ts";
import { advice, tells } from "../state/advice.ts";
import type { Span } from "../state/relocate.ts";
import { shownFile } from "../state/workspace.ts";

/** Offers the correction for a diagnostic's slip, while that is still in the editor at `span`. */
export function FixButton({ diagnostic, span }: { diagnostic: Diagnostic; span: Span | undefined }) {
  const view = editorView.value;
  const isShown = span && diagnostic.file === shownFile.value;
  const slip = isShown && advice.value.find((found) => found.fix && tells(diagnostic, span, found));
  if (!slip || !view) return null;
  // The style sheet writes the label, which keeps it from the console's text.
  return <button type="button" class="link fix" aria-label="Make this change" onClick={() => applyFix(view, slip)} />;
}
