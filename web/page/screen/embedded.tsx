import "./screen.css";
import { KeyPad, MuteButton } from "./controls.tsx";
import { Picture } from "./picture.tsx";

/** The screen beside a snippet's code. A snippet has no debugger, so its pixels cannot be chosen. */
export function EmbeddedScreen() {
  return (
    <section class="embedded-screen" aria-label="Screen">
      <Picture />
      <KeyPad />
      <MuteButton />
    </section>
  );
}
