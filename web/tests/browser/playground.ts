/** Drives the page as a visitor does: by role and name. */

import { deflateRawSync } from "node:zlib";
import { test as base, expect, type Locator, type Page } from "@playwright/test";

export { expect };

/**
 * Replaces the text of the editor or the REPL by keys. Playwright's `fill` selects through the DOM, and CodeMirror
 * drops that selection if it redraws before it has noticed it.
 */
export async function replaceText(field: Locator, text: string): Promise<void> {
  await field.press("ControlOrMeta+a");
  await field.press("Delete");
  await field.page().keyboard.insertText(text);
}

export class Playground {
  readonly editor: Locator;
  readonly repl: Locator;
  readonly console: Locator;
  readonly dialect: Locator;
  readonly alert: Locator;

  constructor(readonly page: Page) {
    this.editor = page.getByRole("textbox", { name: "Editor" });
    this.repl = page.getByRole("textbox", { name: "REPL" });
    this.console = page.getByRole("log", { name: "Console" });
    this.dialect = page.getByRole("combobox", { name: "Dialect" });
    this.alert = page.getByRole("alert");
  }

  async visit(hash = ""): Promise<this> {
    await this.page.goto(`./${hash}`);
    return this;
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  /** Opens a tab and gives its panel. */
  async tab(name: string): Promise<Locator> {
    await this.page.getByRole("tab", { name, exact: true }).click();
    return this.page.getByRole("tabpanel", { name, exact: true });
  }

  /** Presses Run, on `source` if there is one, and does not wait for the end. */
  async start(source?: string): Promise<void> {
    if (source !== undefined) await this.write(source);
    await this.button("Run").click();
  }

  async run(source?: string): Promise<void> {
    await this.start(source);
    await this.expectEnd();
  }

  async expectEnd(): Promise<void> {
    await expect(this.page.getByRole("status").filter({ hasText: /^(Done|Failed) in/ })).toBeVisible();
  }

  async write(source: string): Promise<void> {
    await replaceText(this.editor, source);
  }

  async enter(line: string): Promise<void> {
    await replaceText(this.repl, line);
    await this.repl.press("Enter");
  }

  async expectSource(source: string): Promise<void> {
    await expect.poll(async () => (await this.editor.locator(".cm-line").allTextContents()).join("\n")).toBe(source);
  }

  /** Presses Share and gives the hash of the link. */
  async share(): Promise<string> {
    await this.button("Share").click();
    await expect(this.page).toHaveURL(/#v=1&d=.*&c=/);
    return new URL(this.page.url()).hash;
  }

  async openFile(name: string, buffer: Buffer): Promise<void> {
    await this.button("File").click();
    const chooser = this.page.waitForEvent("filechooser");
    await this.button("Open…").click();
    await (await chooser).setFiles({ name, mimeType: "text/plain", buffer });
  }
}

/** Packs text as a link does, but with Node's own DEFLATE. */
export function packed(text: string | Buffer): string {
  return deflateRawSync(text).toString("base64url");
}

export const test = base.extend<{ playground: Playground; stranger: Playground }>({
  /** The page after a first visit's program has run, with the console cleared. A test fails if the page throws. */
  async playground({ page }, use) {
    const errors: Error[] = [];
    page.on("pageerror", (error) => errors.push(error));
    const playground = await new Playground(page).visit();
    await playground.expectEnd();
    // On a screen with little height the button is hidden.
    await page.locator(".console-bar button").dispatchEvent("click");
    await use(playground);
    expect(errors).toEqual([]);
  },
  /** Another browser profile, which has not visited yet. */
  async stranger({ browser }, use) {
    const context = await browser.newContext();
    await use(new Playground(await context.newPage()));
    await context.close();
  },
});
