/** Other tests end before the engine optimises their generated code. Here it does so from the start. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { setFlagsFromString } from "node:v8";
import { createLisp } from "./dist.ts";

const lisp = await createLisp({ dialect: "tl" });

test("optimised code tells a product past 32 bits from a small integer", async () => {
  const source = `(load library)
    (def power (lambda (b x m)
      (if x (if (even? x) (power (mod (* b b) m) (/ x 2) m) (mod (* b (power b (dec x) m)) m)) 1)))
    (def each (lambda (n results)
      (if n (each (dec n) (c (a (power n 65537 1000000007) (gcd n 360)) results)) results)))
    (each 600 ())`;
  lisp.reset({ jit: false });
  const interpreted = await lisp.run(source);
  setFlagsFromString("--no-liftoff");
  lisp.reset({ jit: true });
  assert.deepEqual(await lisp.run(source), interpreted);
});
