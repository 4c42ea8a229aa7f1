/** The controls that the Screen tab and an embedded snippet share. */

import { HoldButton } from "../ui/hold-button.tsx";
import { Icon } from "../ui/icon.tsx";
import { namedKeys, press, release } from "./input.ts";
import { muted, toggleMute } from "./sound.ts";

const padKeys = [
  { label: "Up", code: namedKeys.ArrowUp },
  { label: "Left", code: namedKeys.ArrowLeft },
  { label: "Right", code: namedKeys.ArrowRight },
  { label: "Down", code: namedKeys.ArrowDown },
  { label: "Space", code: 32, text: true },
  { label: "Enter", code: namedKeys.Enter, text: true },
];

/** Keys for a device that has none. The style sheet decides whether they show. */
export function KeyPad() {
  return (
    <fieldset class="key-pad" aria-label="Buttons for the screen">
      {padKeys.map(({ label, code, text }) => (
        <HoldButton
          key={code}
          class={`button pad-${label.toLowerCase()}`}
          label={label}
          press={() => press(code)}
          release={() => release(code)}
        >
          {text ? label : <Icon name="down" />}
        </HoldButton>
      ))}
    </fieldset>
  );
}

export function MuteButton() {
  return (
    <button type="button" class="button" aria-pressed={muted.value} onClick={toggleMute}>
      Mute
    </button>
  );
}
