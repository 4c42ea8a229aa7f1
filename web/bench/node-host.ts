import { fork } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Host, Sandbox } from "./sandbox.ts";

export interface NodeSandbox extends Sandbox {
  /** The most memory that the process has held. */
  peakMegabytes(): Promise<number>;
}

export type Methods = Omit<NodeSandbox, "shortestSample">;

export const nodeHost: Host<NodeSandbox> = {
  title: `Node ${process.versions.node}`,

  async use(work) {
    // Standard output is dropped because JSCL narrates its start-up there.
    const child = fork(fileURLToPath(new URL("in-node.mjs", import.meta.url)), {
      stdio: ["ignore", "ignore", "inherit", "ipc"],
    });
    const ended = new Promise((resolve) => child.once("exit", resolve));
    const remote =
      <Result>(method: keyof Methods) =>
      (...args: unknown[]) =>
        new Promise<Result>((resolve, reject) => {
          child.once("message", ({ result, error }: { result: Result; error?: string }) =>
            error === undefined ? resolve(result) : reject(new Error(error)),
          );
          ended.then(() => reject(new Error("the engine's process has ended")));
          child.send({ method, args });
        });
    try {
      return await work({
        shortestSample: 20,
        load: remote("load"),
        call: remote("call"),
        cpuMilliseconds: remote("cpuMilliseconds"),
        peakMegabytes: remote("peakMegabytes"),
      });
    } finally {
      child.kill();
      await ended;
    }
  },

  close: async () => {},
};
