/** The examples are the files in web/examples/DIALECT, in the order of their names. */

import folders from "virtual:examples";
import type { WorkDocument } from "./workspace.ts";

/** A folder's optional examples.json says more about an example, under its file's name. */
interface Details {
  /** Default: made from the file's name. */
  title?: string;
  /** One line for the menu. */
  about?: string;
  /** The heading under which the menu lists it. */
  group?: string;
  /** The tab worth watching. */
  tab?: string;
  /** Its tab gets the whole side. Half of a laptop's height leaves the screen too small to play on. */
  enlarged?: boolean;
  settings?: Record<string, string>;
  /** Files of the same folder that go beside it. They are not listed as examples. */
  files?: string[];
  /** The menu leaves it out. Its address was released, so links to it and edits of it must still open. */
  retired?: boolean;
}

const detailsFile = "examples.json";

export interface Example extends WorkDocument {
  about?: string;
  group: string;
  tab?: string;
  enlarged?: boolean;
  retired?: boolean;
}

export function examplesOf(dialect: string): Example[] {
  const sources = new Map(folders[dialect]?.map(({ file, source }) => [file, source]));
  const details: Record<string, Details> = JSON.parse(sources.get(detailsFile) ?? "{}");
  const unlisted = [detailsFile, ...Object.values(details).flatMap(({ files }) => files ?? [])];
  return [...sources]
    .filter(([file]) => !unlisted.includes(file))
    .map(([file, source]) => {
      const { title, about, group = "Other", tab, enlarged, settings = {}, files = [], retired } = details[file] ?? {};
      const name = file.replace(/^\d+-|\.\w+$/g, "");
      const address = `example/${dialect}/${name}`;
      const beside = Object.fromEntries(files.map((file) => [file, sources.get(file) ?? ""]));
      return {
        id: address,
        address,
        title: title ?? name.charAt(0).toUpperCase() + name.slice(1).replaceAll("-", " "),
        original: { dialect, source, files: beside, settings },
        resumes: false,
        about,
        group,
        tab,
        enlarged,
        retired,
      };
    });
}
