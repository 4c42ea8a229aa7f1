import "./register.css";
import type { RegisterInfo } from "../../module/pictures.ts";
import { useLive } from "../inspector/live.ts";
import { lisp } from "../state/session.ts";
import { hex } from "../ui/format.ts";

const accessWords = { R: "read-only", W: "write-only", RW: "read and write" };

export function RegisterSummary({ register: { name, access, about } }: { register: RegisterInfo }) {
  return (
    <p class="register-summary">
      <code>{name}</code> <span class="muted">{accessWords[access]}.</span> {about}
    </p>
  );
}

/** Explains the register that holds an address, field by field. */
export function RegisterFields({ address }: { address: number }) {
  const register = useLive(() => lisp.internal.register(address), [address]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it.
    <section class="register" aria-label="Register" tabIndex={0}>
      {register ? <RegisterSummary register={register} /> : <p class="muted">No register is at this address.</p>}
      <ul>
        {register?.fields.map(({ name, low, width }) => {
          const value = Math.floor(register.value / 2 ** low) % 2 ** width;
          return (
            <li key={name} class={value ? "set" : "muted"}>
              <small>{width > 1 ? `${low}–${low + width - 1}` : low}</small> {name}
              {register.access !== "W" && ` = ${value}${value > 9 ? ` (#x${hex(value, 1)})` : ""}`}
            </li>
          );
        })}
      </ul>
    </section>
  );
}
