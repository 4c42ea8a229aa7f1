import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The folder of a built site that holds what its pages load. */
export function releaseFolder(site: string): string {
  return readdirSync(site).find((name) => name.startsWith("release-")) ?? "";
}

/** The documentation's data files whose names start with `prefix`. */
export function docsData<Data>(site: string, prefix: string): Data[] {
  const folder = join(site, releaseFolder(site), "docs/data");
  return readdirSync(folder)
    .filter((file) => file.startsWith(prefix))
    .map((file) => JSON.parse(readFileSync(join(folder, file), "utf8")));
}
