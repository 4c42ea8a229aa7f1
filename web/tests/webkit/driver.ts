/**
 * Drives the system's WebKit through WebKitWebDriver. Playwright drives only a patched WebKit of its own, and these
 * tests need just a few commands of the WebDriver protocol: https://www.w3.org/TR/webdriver2/
 */

import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { setTimeout } from "node:timers/promises";

const timeoutMilliseconds = 60_000;

/** WebDriver writes these keys as characters from Unicode's private use area. */
export const keys = { control: "\uE009", enter: "\uE007", backspace: "\uE003" };

/** Tries until an attempt does not throw. */
export async function eventually<Result>(attempt: () => Promise<Result>): Promise<Result> {
  const deadline = Date.now() + timeoutMilliseconds;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await setTimeout(200);
    }
  }
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

async function request<Result>(method: string, url: string, body?: object): Promise<Result> {
  const response = await fetch(url, { method, body: body && JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`${value.error}: ${value.message} (${JSON.stringify(body)})`);
  return value;
}

export class WebKit {
  private constructor(
    private readonly driver: ChildProcess,
    private readonly session: string,
  ) {}

  static async start(): Promise<WebKit> {
    const port = await freePort();
    const driver = spawn("WebKitWebDriver", [`--port=${port}`], { stdio: "ignore" });
    const url = `http://127.0.0.1:${port}`;
    try {
      await eventually(() => request("GET", `${url}/status`));
      const { sessionId } = await request<{ sessionId: string }>("POST", `${url}/session`, { capabilities: {} });
      const webKit = new WebKit(driver, `${url}/session/${sessionId}`);
      await webKit.send("window/rect", { width: 1366, height: 860 });
      return webKit;
    } catch (error) {
      driver.kill();
      throw error;
    }
  }

  async close(): Promise<void> {
    await request("DELETE", this.session).finally(() => this.driver.kill());
  }

  async visit(url: string): Promise<void> {
    await this.send("url", { url });
  }

  /** Waits for the element, and clicks it. */
  async click(xpath: string): Promise<void> {
    await eventually(async () => {
      const element = await this.send<object>("element", { using: "xpath", value: xpath });
      await this.send(`element/${Object.values(element)[0]}/click`, {});
    });
  }

  /** Types into whatever has the focus, with one modifier held down if it is given. */
  async type(text: string, modifier?: string): Promise<void> {
    const around = (value: string, inner: object[] = []) => [
      { type: "keyDown", value },
      ...inner,
      { type: "keyUp", value },
    ];
    const presses = [...text].flatMap((key) => around(key));
    const actions = modifier ? around(modifier, presses) : presses;
    await this.send("actions", { actions: [{ type: "key", id: "keyboard", actions }] });
  }

  /** Gives the value of a JavaScript expression in the page. */
  evaluate(expression: string): Promise<string> {
    return this.send("execute/sync", { script: `return ${expression}`, args: [] });
  }

  private send<Result>(command: string, body: object): Promise<Result> {
    return request("POST", `${this.session}/${command}`, body);
  }
}
