/** A row of buttons of which one is pressed. */
export function Segments({ label, names, chosen }: { label: string; names: string[]; chosen: { value: string } }) {
  return (
    <fieldset class="segments" aria-label={label}>
      {names.map((name) => (
        <button
          key={name}
          type="button"
          class="button"
          aria-pressed={name === chosen.value}
          onClick={() => {
            chosen.value = name;
          }}
        >
          {name}
        </button>
      ))}
    </fieldset>
  );
}
