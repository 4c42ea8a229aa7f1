import { navigate } from "../state/address.ts";
import { closeGreeting, showsGreeting } from "../state/first-visit.ts";
import { compact, sidePane } from "../state/layout.ts";
import { dialect } from "../state/workspace.ts";
import { Icon, IconButton } from "../ui/icon.tsx";

export function Greeting() {
  if (!showsGreeting.value || sidePane.value || compact.value) return null;
  return (
    <aside class="greeting" aria-label="Welcome">
      <p>
        <strong>Write a small Lisp program and watch it work.</strong>{" "}
        <span class="greeting-offer">
          New to Lisp?{" "}
          <button type="button" class="link" onClick={() => navigate(`tutorial/${dialect.value}`)}>
            Start the tutorial
            <Icon name="onward" />
          </button>
        </span>
      </p>
      <IconButton icon="close" label="Hide this welcome" onClick={closeGreeting} />
    </aside>
  );
}
