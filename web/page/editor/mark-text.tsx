import { render } from "preact";
import { WithCode } from "../ui/with-code.tsx";

/** Lays out the text of an underline's tooltip. Its first line says what happens, and any others say what to do. */
export function markText(text: string): HTMLElement {
  const [message, ...help] = text.split("\n");
  const element = document.createElement("div");
  render(
    <>
      <div class="mark-message">{message}</div>
      {help.map((line) => (
        <div key={line} class="diagnostic-help">
          <WithCode text={line} />
        </div>
      ))}
    </>,
    element,
  );
  return element;
}
