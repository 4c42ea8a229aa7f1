/** Going back visits exactly the steps that stepping forwards visited, in reverse, whichever tier replays them. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import type { Moment } from "../../module/types.ts";
import type { Tutorial } from "../../page/tutorial/data.ts";
import { docsData } from "../built-data.ts";
import { createLisp } from "./dist.ts";
import { generate, shapes } from "./programs.ts";

const lisp = await createLisp({ history: true, clock: "virtual" });
const { debug } = lisp;
const seeds = Number(process.env.SEEDS ?? 2);
const stepsInAStretch = Number(process.env.STEPS ?? 8);

const summary = ({ step, place, value }: Moment) => `${step}: ${place?.from}-${place?.to} ${value?.text}`;

/** Steps through a stretch that starts near a step, and then back through it. */
async function retrace(near: number, what: string): Promise<void> {
  const start = (await debug.seek(near)).moment;
  const forwards = [start];
  while (forwards.length < stepsInAStretch && debug.moment().state === "paused") {
    forwards.push((await debug.step()).moment);
  }
  assert.ok((forwards[1]?.step ?? Infinity) > near, `${what}: seeking ${near} stopped short`);
  for (const expected of forwards.toReversed().slice(1)) {
    assert.equal(summary((await debug.back()).moment), summary(expected), what);
  }
  if (start.step > near) assert.equal((await debug.seek(0)).moment.step, start.step, `${what}: ${near} was overshot`);
}

async function check(dialect: string, source: string, what: string): Promise<void> {
  for (const jit of [false, "at once"] as const) {
    lisp.reset({ dialect, jit });
    // Some programs never end.
    const timer = setTimeout(() => debug.pause(), 10);
    await lisp.run(source);
    clearTimeout(timer);
    const { last } = debug.moment();
    for (const near of [last - stepsInAStretch, last * 0.618]) {
      await retrace(Math.max(1, Math.floor(near)), `${what}, jit: ${jit}`);
    }
  }
}

for (const { name: dialect, extension } of lisp.dialects) {
  test(`Back retraces generated programs in ${dialect}`, async () => {
    const ofDialect = shapes[dialect];
    assert.ok(ofDialect);
    for (let seed = 1; seed <= seeds; seed++) await check(dialect, generate(ofDialect, seed), `seed ${seed}`);
  });

  test(`Back retraces the examples in ${dialect}`, async () => {
    const folder = `web/examples/${dialect}`;
    const files = readdirSync(folder).filter((file) => file.endsWith(extension));
    assert.notEqual(files.length, 0);
    for (const file of files) await check(dialect, readFileSync(`${folder}/${file}`, "utf8"), file);
  });

  test(`Back retraces the lessons in ${dialect}`, async () => {
    const steps = docsData<Tutorial>("dist", `tutorial-${dialect}`).flatMap(({ lessons }) =>
      lessons.flatMap(({ steps }) => steps),
    );
    assert.notEqual(steps.length, 0);
    for (const { id, code, exercise } of steps) await check(dialect, exercise?.solution ?? code, id);
  });
}
