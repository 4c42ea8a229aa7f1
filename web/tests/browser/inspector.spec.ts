import { expect, test } from "./playground.ts";

test("a new cell appears in Cons, and a reference leads to its row", async ({ playground }) => {
  await playground.run("(setq pair (cons (* 111 7) (* 111 8)))");
  const symbols = await playground.tab("Symbols");
  await symbols.getByRole("row", { name: "PAIR" }).getByRole("link", { name: "#" }).click();
  const chosen = playground.page.getByRole("tabpanel", { name: "Cons" }).locator("[aria-current]");
  await expect(chosen).toContainText(/777\s*888/);
});

test("after a Run, the newest live cell is in view", async ({ playground }) => {
  await playground.run(`${"(+ 1 2) ".repeat(30)}(setq cell (list (* 1111 7)))`);
  await expect((await playground.tab("Cons")).getByRole("cell", { name: "7777" })).toBeInViewport();
});

test("finished code is hidden until asked for", async ({ playground }) => {
  await playground.run("(setq cell (list (* 1111 7)))");
  const cons = await playground.tab("Cons");
  await expect(cons.getByRole("row", { name: /#\d/ })).toHaveText([/7777/]);
  await cons.getByRole("checkbox", { name: "Show finished code (8 garbage rows)" }).check();
  await expect(cons.getByRole("row", { name: /1111.*garbage/ })).toBeVisible();
});

test("a table scrolls to the row that changed, however far away it is", async ({ playground }) => {
  await playground.run("(setq all ()) (dotimes (n 3000) (setq all (cons n all)))");
  const cons = await playground.tab("Cons");
  await expect(cons.getByRole("cell", { name: "2999", exact: true })).toBeInViewport();
  const symbols = await playground.tab("Symbols");
  await playground.run(Array.from({ length: 80 }, (_, n) => `(setq v${n} 0)`).join(" "));
  await expect(symbols.getByRole("row", { name: "V79 0" })).toBeInViewport();
  await playground.enter("(setq v3 77)");
  await expect(symbols.getByRole("row", { name: "V3 77" })).toBeInViewport();
});

test("a table that grows after it has scrolled leaves no gap under its rows", async ({ playground, page }) => {
  await playground.run("(defun a () 1) (defun b () 2) (defun c () 3) (defun d () 4) (defun e () 5)");
  await playground.button("Objects").click();
  const rows = page.getByRole("table", { name: "Objects" }).getByRole("row", { name: "function" });
  await expect(rows.last()).toBeInViewport({ ratio: 0.9 });
  await playground.button("Enlarge the tables").click();
  await expect(rows.first()).toBeInViewport({ ratio: 0.9 });
  await expect(rows.last()).toBeInViewport({ ratio: 0.9 });
});

test("the objects are folded away until they hold data or a link leads there", async ({ playground, page }) => {
  const objects = page.getByRole("table", { name: "Objects" });
  await playground.run("(defun twice (n) (* n 2)) (twice (/ 1 0))");
  await expect(playground.button("Objects")).toBeVisible();
  await expect(objects).toBeHidden();
  await (await playground.tab("Symbols")).getByRole("row", { name: "TWICE" }).getByRole("link").click();
  await expect(objects.locator("[aria-current]")).toContainText("function");
  await playground.dialect.selectOption("lispy");
  await playground.run();
  await expect(objects).toContainText("list of 5 items");
});

test("a filter narrows a table, and an unreachable cell is marked", async ({ playground }) => {
  await playground.run("(setq cell (list (* 1111 9)))");
  const cons = await playground.tab("Cons");
  await cons.getByRole("searchbox").fill("9999");
  await expect(cons.getByRole("row")).toHaveCount(2);
  await expect(cons.getByRole("row").last()).not.toContainText("garbage");
  await playground.enter("(setq cell 0)");
  await expect(cons.getByRole("row").last()).toContainText("garbage");
});

test("built-in symbols are hidden until asked for", async ({ playground }) => {
  await playground.run("(setq mine 1)");
  const symbols = await playground.tab("Symbols");
  await symbols.getByRole("searchbox").fill("terpri");
  await expect(symbols).toContainText("No row matches");
  await symbols.getByRole("checkbox", { name: "Built-ins" }).check();
  await expect(symbols.getByRole("row", { name: "TERPRI" })).toBeVisible();
});

test("Strings shows a long string in fragments", async ({ playground }) => {
  await playground.run('(setq text "0123456789abcdefREST")');
  const strings = await playground.tab("Strings");
  await expect(strings.getByRole("cell", { name: '"0123456789abcdef"' })).toBeVisible();
  await expect(strings.getByRole("cell", { name: '"REST"' })).toBeVisible();
});

test("the tables and the stack are live while a program runs", async ({ playground }) => {
  await playground.start("(setq n 0) (defun spin (by) (dowhile t (setq n (+ n by)))) (spin 3)");
  const row = (await playground.tab("Symbols")).getByRole("row", { name: /\bN \d/ });
  await expect(row).not.toHaveText((await row.textContent()) ?? "");
  await expect(await playground.tab("Stack")).toContainText(/SPIN\s*BY = 3/);
});

test("a million cells are drawn a window at a time, to the very last", async ({ playground }) => {
  await playground.run("(setq all ()) (dotimes (n 1000000) (setq all (cons n all)))");
  const table = (await playground.tab("Cons")).getByRole("table", { name: "Cons cells" });
  await expect(table).toHaveAttribute("aria-rowcount", /^10\d{5}$/);
  await table.evaluate((element) => element.scrollTo(0, element.scrollHeight));
  const last = table.locator(`[aria-rowindex="${await table.getAttribute("aria-rowcount")}"]`);
  await expect(last).toBeInViewport();
  expect(await table.getByRole("row").count()).toBeLessThan(80);
});

test("Memory follows a poke and marks it", async ({ playground }) => {
  await playground.run("(poke32 #x20080100 #x12345678)");
  const memory = await playground.tab("Memory");
  await expect(memory.getByRole("row", { name: "20080100" })).toContainText("78 56 34 12");
  await expect(memory.getByRole("gridcell", { selected: true })).toHaveAttribute("title", "written");
  await expect(memory).toContainText("word 12345678");
});

test("Memory goes to a register or an address, and a byte can be edited", async ({ playground }) => {
  const memory = await playground.tab("Memory");
  const goTo = async (place: string) => {
    await memory.getByLabel("Go to").fill(place);
    await memory.getByLabel("Go to").press("Enter");
  };
  await goTo("chipid_cidr");
  await expect(memory).toContainText("word 285E0A60");
  await goTo("#x30000000");
  await expect(playground.alert).toContainText("Nothing is mapped at 30000000");
  await goTo("#x20070010");
  await memory.getByRole("grid").press("ArrowRight");
  await expect(memory.getByText("20070011")).toBeVisible();
  await memory.getByRole("textbox", { name: "Byte" }).fill("7b");
  await playground.button("Write").click();
  await playground.enter("(peek8 #x20070011)");
  await expect(playground.console).toContainText("123");
});

test("a variable that holds a list shows its text beside its first cell", async ({ playground }) => {
  await playground.start("(setq primes (list 2 3 5)) (defun wait (rest) (read-line)) (wait (cdr primes))");
  await expect(await playground.tab("Stack")).toContainText(/REST = #\d+ \(3 5\)/);
  const symbols = await playground.tab("Symbols");
  await symbols.getByPlaceholder("Filter").fill("2 3");
  await expect(symbols.getByRole("row", { name: /#\d/ })).toHaveText([/PRIMES #\d+ \(2 3 5\)/]);
});

test("names that are garbage do not push a variable out of view", async ({ playground }) => {
  const symbols = await playground.tab("Symbols");
  await playground.run(`'(${Array.from({ length: 80 }, (_, n) => `word${n}`).join(" ")}) (setq kept 1)`);
  await expect(symbols.getByRole("row", { name: /KEPT/ })).toBeInViewport();
});

test("a table shows the blanks and the line breaks in a string", async ({ playground }) => {
  await playground.run('(setq wide "a      b\nc") (setq all (list wide))');
  const symbols = await playground.tab("Symbols");
  await expect(symbols).toContainText("WIDE");
  // biome-ignore lint/performance/useDomNodeTextContent: it is the rendered text that is in question.
  const rendered = await symbols.evaluate((panel: HTMLElement) => panel.innerText);
  expect(rendered.match(/"a {6}b↵c"/g)).toHaveLength(2);
});

test("a table that follows a fast program is never blank", async ({ playground, page }) => {
  const table = (await playground.tab("Cons")).getByRole("table", { name: "Cons" });
  await playground.write("(setq l ())\n(dotimes (i 30) (dotimes (j 100) (setq l (cons j l))) (sleep 40))");
  const blankFrames = await table.evaluateHandle((element) => {
    const seen = { blank: 0, scrolled: 0 };
    const look = () => {
      const { top, bottom } = element.getBoundingClientRect();
      const rows = [...element.querySelectorAll("tbody tr")].map((row) => row.getBoundingClientRect());
      if (element.scrollTop > 0) seen.scrolled++;
      if (rows.length > 0 && !rows.some((row) => row.bottom > top && row.top < bottom)) seen.blank++;
      requestAnimationFrame(look);
    };
    look();
    return seen;
  });
  await playground.run();
  await expect(page.getByText(/3,000\s+live/)).toBeVisible();
  const { blank, scrolled } = await blankFrames.jsonValue();
  expect(scrolled).toBeGreaterThan(0);
  expect(blank).toBe(0);
});
