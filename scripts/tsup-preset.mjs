/**
 * The build shared by all packages. `entries` are the public entry points, and any module that should be a chunk of
 * its own, so that bundlers can drop it together with the heavy dependency that it imports.
 */
export function preset(entries) {
  return {
    entry: entries.map((name) => `src/${name}.ts`),
    format: ["esm"],
    target: "es2022",
    platform: "neutral",
    tsconfig: "tsconfig.build.json",
    external: [/^node:/],
    removeNodeProtocol: false,
    splitting: true,
    clean: true,
    silent: true,
  };
}
