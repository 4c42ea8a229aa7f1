/** How the page reads the machine's diagnostics. */

import type { PageDiagnostic } from "../../module/advice.ts";
import type { Diagnostic } from "../../module/types.ts";

/** Only some dialects' codes are meant for people; the terminal's text shows which. */
export function showsCode({ code, text }: Diagnostic): boolean {
  return code !== "" && text.includes(`${code}: `);
}

/**
 * An error that a program prints is reported as a warning with the error's code, because it leaves the exit status
 * alone. The page has no exit status, and its reader sees "ERROR" in the output, so here it counts as an error.
 */
export function severityOf(diagnostic: Diagnostic): Diagnostic["severity"] {
  return diagnostic.severity === "warning" && showsCode(diagnostic) ? "error" : diagnostic.severity;
}

/** Whether a diagnostic comes from a slip that an earlier one has explained. */
export function followsOn(diagnostic: PageDiagnostic): boolean {
  return diagnostic.followsOn === true;
}
