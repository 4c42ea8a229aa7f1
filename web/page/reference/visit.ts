import { messageOf } from "../machine/protocol.ts";
import { address } from "../state/address.ts";
import { notify } from "../state/notices.ts";

/** Passes the loaded data to `use`, unless the visitor has gone elsewhere meanwhile. A failure becomes a notice. */
export async function whenLoaded<Data>(loading: Promise<Data>, use: (data: Data) => void, failed?: () => void) {
  const visit = address.peek();
  let data: Data;
  try {
    data = await loading;
  } catch (error) {
    if (address.peek() !== visit) return;
    reportProblem(`That part of the documentation could not be loaded (${messageOf(error)}).`);
    return failed?.();
  }
  if (address.peek() === visit) use(data);
}

export function reportProblem(text: string): void {
  notify({ topic: "link", text, problem: true });
}
