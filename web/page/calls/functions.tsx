/** The table of functions: how often each was called, and its share of the run's steps. */

import { useGathered } from "../debug/gather.ts";
import { formatCount } from "../ui/format.ts";
import { goTo } from "./state.ts";

/** The rest have the smallest shares. */
const mostRows = 200;

function percentOf(share: number): string {
  return share > 0 && share < 0.005 ? "<1%" : `${Math.round(100 * share)}%`;
}

export function Functions() {
  const { done = false, value, progress = 0 } = useGathered("functions", []) ?? {};
  const { functions = [], steps: allSteps = 0 } = value ?? {};
  const leftOut = functions.length - mostRows;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: It scrolls, so the keyboard must reach it.
    <section class="functions" aria-label="Calls of each function" tabIndex={0}>
      <table aria-label="Functions" aria-busy={!done}>
        <thead>
          <tr>
            <th scope="col">Function</th>
            <th scope="col">Calls</th>
            <th scope="col" title="The share of all steps, without those of the calls that it makes">
              Steps
            </th>
          </tr>
        </thead>
        <tbody>
          {functions.slice(0, mostRows).map(({ name, calls, steps, firstCall }) => (
            <tr key={name} style={{ "--share": `${(100 * steps) / (allSteps || 1)}%` }}>
              <th scope="row">
                {firstCall ? (
                  <button
                    type="button"
                    class="link"
                    title={`Go to the first call of ${name}`}
                    onClick={() => goTo(firstCall)}
                  >
                    {name}
                  </button>
                ) : (
                  <span class="muted">{name || "top level"}</span>
                )}
              </th>
              <td>{name && formatCount(calls)}</td>
              <td>{percentOf(steps / (allSteps || 1))}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {leftOut > 0 && <p class="muted">… {formatCount(leftOut)} more</p>}
      {!done && progress > 0 && <p class="muted">Counting… {percentOf(progress)}</p>}
    </section>
  );
}
