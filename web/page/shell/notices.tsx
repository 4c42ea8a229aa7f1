import { dismiss, notices } from "../state/notices.ts";
import { IconButton } from "../ui/icon.tsx";

export function Notices() {
  return (
    <div class="notices" aria-live="polite">
      {notices.value.map(({ topic, text, problem }) => (
        <div key={topic} class={problem ? "notice problem" : "notice"} role={problem ? "alert" : "status"}>
          <span>{text}</span>
          <IconButton icon="close" label="Dismiss" onClick={() => dismiss(topic)} />
        </div>
      ))}
    </div>
  );
}
