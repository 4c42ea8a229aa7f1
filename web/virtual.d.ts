// Modules that the build makes up as it bundles; see build/internal/site/virtual.go.

/** The files in web/examples, by dialect, in the order of their names. */
declare module "virtual:examples" {
  const examples: Record<string, { file: string; source: string }[]>;
  export default examples;
}

/** Go's wasm_exec.js. It defines `Go` on the scope that it is given instead of on the real global object. */
declare module "virtual:go-runtime" {
  export default function install(
    scope: object,
    fs: object,
    setTimeout: (run: () => void, ms: number) => unknown,
  ): void;
}

declare module "*.css";
