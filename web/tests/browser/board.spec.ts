import { readFile } from "node:fs/promises";
import { expect, type Playground, test } from "./playground.ts";

/** Opens the Board tab on a program, as a link written by hand would. */
async function openBoard(playground: Playground, source: string, keys = "") {
  await playground.visit(`#src=${encodeURIComponent(source)}${keys}`);
  await playground.expectSource(source);
  return playground.tab("Board");
}

test("a blink made of poke32 and sleep turns the LED on and off", async ({ playground }) => {
  const board = await openBoard(
    playground,
    `(poke32 #x400E1010 #x8000000)
(dowhile t (poke32 #x400E1030 #x8000000) (sleep 700) (poke32 #x400E1034 #x8000000) (sleep 700))`,
  );
  await playground.start();
  for (const state of ["on", "off", "on"]) await board.getByRole("img", { name: `LED L: ${state}` }).waitFor();
  await expect(board.getByRole("button", { name: /^Pin 13 \(PB27\): output/ })).toBeVisible();
});

test("a polling loop sees a button that is attached and pressed while it runs", async ({ playground }) => {
  const board = await openBoard(
    playground,
    '(pin-mode 2 0) (print "wait ") (dowhile (= (pin-read 2) 1) 0) (print "go")',
  );
  await playground.start();
  await expect(playground.console).toHaveText(/wait\s*$/);
  await board.getByRole("combobox", { name: "Part" }).selectOption("Button");
  await board.getByRole("textbox", { name: "On which pins" }).fill("72");
  await playground.button("Attach").click();
  await expect(board.getByRole("alert")).toHaveText("Give one pin, from 0 to 71.");
  await board.getByRole("textbox", { name: "On which pins" }).fill("2");
  await playground.button("Attach").click();
  await playground.button("Button on pin 2").click();
  await expect(playground.console).toContainText("wait go");
  await expect(playground.button("Pin 2 (PB25): input, high")).toBeVisible();
});

test("the wiring and the inputs travel in a share link", async ({ playground, stranger }) => {
  const source = "(pin-mode 22 0) (list (pin-read 22) (analog-read 3) (car (bmp180-read)))";
  const board = await openBoard(playground, source, "&board=led:9,knob:3:0,stepper:25:26:27:28");
  await board.getByRole("slider", { name: "Knob on A3" }).fill("1234");
  await playground.button(/^Pin 22 /).click();
  await board.getByText("Sensors").click();
  await board.getByRole("spinbutton", { name: "BMP180 temperature" }).fill("-5.5");
  await playground.button("Detach LED on pin 9").click();

  await stranger.visit(await playground.share());
  const shared = await stranger.tab("Board");
  await expect(shared.getByRole("slider", { name: "Knob on A3" })).toHaveValue("1234");
  await expect(shared.getByText("Stepper on pins 25, 26, 27, 28")).toBeVisible();
  await expect(shared.getByText("LED on pin 9")).toHaveCount(0);
  await stranger.run();
  await expect(stranger.console).toContainText("(0 1234 -55)");
});

test("a link whose wiring is damaged says so", async ({ playground }) => {
  await playground.visit("#src=1&board=knob:0:9999");
  await expect(playground.alert).toContainText("“board” cannot be read");
});

test("PWM shows as brightness, a knob sets it, and a stepper follows its coils", async ({ playground }) => {
  await playground.visit("#example/tiny/dimmer");
  const board = await playground.tab("Board");
  await playground.start();
  await expect(board.getByRole("img", { name: "LED on pin 9: 25%" })).toBeVisible();
  await board.getByRole("slider", { name: "Knob on A0" }).fill("3071");
  await expect(board.getByRole("img", { name: "LED on pin 9: 75%" })).toBeVisible();

  const turns = "(stepper-init 1 5 6 7 8) (stepper-step 1 50) (stepper-step 1 -8)";
  await openBoard(playground, turns, "&clock=virtual&board=stepper:5:6:7:8");
  await playground.run();
  await expect(board.getByText("42 steps")).toBeVisible();
});

test("the analyser measures between edges, zooms and exports", async ({ playground, page }) => {
  const pulse = "(pin-mode 9 1) (sleep 1) (pin-set 9 1) (sleep 2) (pin-set 9 0) (sleep 1)";
  const analyser = (await openBoard(playground, pulse, "&clock=virtual")).getByRole("region", {
    name: "Logic analyser",
  });
  await playground.run();
  const traces = analyser.getByRole("button", { name: /^Traces/ });
  const { width = 0 } = (await traces.boundingBox()) ?? {};
  for (const share of [0.3, 0.7]) await traces.click({ position: { x: width * share, y: 10 } });
  await expect(analyser.getByRole("status")).toHaveText("2.001 ms between the edges (499.75 Hz)");
  for (const key of ["Escape", "ArrowRight", "Enter", "ArrowRight"]) await traces.press(key);
  await expect(analyser.getByRole("status")).toContainText("2.001 ms");

  const download = page.waitForEvent("download");
  await playground.button("Export VCD").click();
  expect(await readFile(await (await download).path(), "utf8")).toContain("#1001\n1!\n#3002\n0!\n#4003\n");
  await playground.button("Zoom in").click();
  await expect(analyser).toContainText("2 ms in view");
});

test("registers are named, completed and decoded, and a mistake gets one hint", async ({ playground, page }) => {
  await playground.run("(poke32 #x400E1030 #x8000000) (poke32 #x400E1030 #x8000000) (peek32 #x400E0940)");
  await expect(playground.console.getByText(/Pin 13 \(PB27\) is an input/)).toHaveCount(1);
  const register = (await playground.tab("Memory")).getByRole("region", { name: "Register" });
  await expect(register).toContainText("CHIPID_CIDR");
  await expect(register).toContainText("ARCH = 133 (#x85)");

  await playground.editor.getByText("#x400E1030").last().hover();
  await expect(page.locator(".cm-tooltip").getByText("PIOB_SODR")).toBeVisible();
  await playground.write("");
  await playground.editor.pressSequentially("PIOB_COD");
  await page.getByRole("option", { name: /PIOB_CODR/ }).click();
  await playground.expectSource("#x400E1034");
});

test("the Propeller's pins can be watched and pressed", async ({ playground }) => {
  const source = "(pinhi 3) (while (= (pinin 5) 0) 0) (pinhi 16)";
  const board = await openBoard(playground, source, "&d=prop&board=led:16,button:5");
  await playground.start();
  await expect(playground.button("Pin 3 (P3): output, high")).toBeVisible();
  await playground.button("Button on pin 5").press("Space", { delay: 300 });
  await expect(board.getByRole("img", { name: "LED on pin 16: on" })).toBeVisible();
});

test("the 6502 shows its registers and its code, and can be stopped", async ({ playground }) => {
  const source = "(poke 4096 162) (poke 4097 7) (poke 4098 208) (poke 4099 254) (sys 4096)";
  const board = await openBoard(playground, source, "&d=tunix");
  await playground.start();
  await expect(board.getByRole("row").first()).toHaveText("1002D0 FEBNE $1002");
  await expect(board.getByRole("region", { name: "Registers" })).toContainText("X$07");
  await playground.button("Stop").click();
  await expect(playground.console).toContainText("Stopped");
});

test("a sensor that the program reads is in view, on a phone too, with no sideways scrolling", async ({
  playground,
  page,
}) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await playground.visit("#example/tiny/thermometer-needle");
  await playground.start();
  const board = page.getByRole("tabpanel", { name: "Board" });
  const slider = board.getByRole("slider", { name: "BMP180 temperature" });
  await expect(slider).toBeInViewport();
  await slider.fill("2");
  await expect(board.getByText("10 steps")).toBeVisible();
  expect(await board.locator(".board").evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);
});

test("the analyser names a burst that is too dense to draw, and zooms to it", async ({ playground }) => {
  const burst = "(pin-mode 9 1) (sleep 400) (dotimes (i 21) (pin-set 9 (mod (+ i 1) 2))) (sleep 600)";
  const board = await openBoard(playground, burst, "&clock=virtual");
  await playground.run();
  await expect(board).toContainText("Pin 9 has a burst that is too dense to draw.");
  await playground.button("Zoom to it").click();
  await expect(board).toContainText("24 µs in view");
  await expect(board).not.toContainText("too dense");
});
