/** Outlines on a grid of 16 by 16. */
const paths = {
  run: "M4.5 2.8v10.4L13 8z",
  stop: "M4 4h8v8H4z",
  link: "M6.5 9.5l3-3M7 4.5l1.3-1.3a3.1 3.1 0 014.5 4.5L11.5 9M9 11.5l-1.3 1.3a3.1 3.1 0 01-4.5-4.5L4.5 7",
  settings: "M2 5h6m4 0h2M2 11h2m4 0h6M8 5a2 2 0 104 0 2 2 0 00-4 0M4 11a2 2 0 104 0 2 2 0 00-4 0",
  moon: "M13.5 9.5a5.7 5.7 0 11-7-7 5.2 5.2 0 007 7z",
  sun: "M5.3 8a2.7 2.7 0 105.4 0 2.7 2.7 0 00-5.4 0M8 1.5v1m0 11v1M1.5 8h1m11 0h1M3.4 3.4l.7.7m7.8 7.8l.7.7m0-9.2l-.7.7m-7.8 7.8l-.7.7",
  close: "M4 4l8 8m0-8l-8 8",
  plus: "M8 3.5v9M3.5 8h9",
  down: "M4.5 6.5L8 10l3.5-3.5",
  onward: "M3 8h9.5M9 4.5L12.5 8 9 11.5",
  outward: "M5 11l6-6M6 5h5v5",
  lesson: "M8 3l6.5 3L8 9 1.5 6zM4 7.5V11c2 2 6 2 8 0V7.5",
  book: "M8 4.5C6.5 3 4 3 2 3.5v9c2-.5 4.5-.5 6 1 1.5-1.5 4-1.5 6-1v-9C12 3 9.5 3 8 4.5v9",
  help: "M1.5 8a6.5 6.5 0 1013 0 6.5 6.5 0 00-13 0M6.2 6.3C6.4 4.2 9.8 4.2 9.8 6.3 9.8 7.7 8 7.6 8 9m0 2.3v.1",
  enlarge: "M9.5 3H13v3.5M13 3L9.3 6.7M6.5 13H3V9.5M3 13l3.7-3.7",
  shrink: "M13 6.5H9.5V3m0 3.5l4-4M3 9.5h3.5V13m0-3.5l-4 4",
  play: "M6.5 3.5v9L13.5 8zM3 3.5v9",
  pause: "M5.5 3.5v9m5-9v9",
  point: "M2.5 4.5h7.5l3.5 3.5-3.5 3.5h-7.5z",
  cell: "M1 4.5h14v7H1zm7 0v7M4 8h1m6 0h1",
};

export type IconName = keyof typeof paths;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class={`icon icon-${name}`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={paths[name]} />
    </svg>
  );
}

export function IconButton({ icon, label, onClick }: { icon: IconName; label: string; onClick(): void }) {
  return (
    <button type="button" class="button quiet square" aria-label={label} title={label} onClick={onClick}>
      <Icon name={icon} />
    </button>
  );
}
