import { resolveParameters } from "@spoor/core/plugin";
import { type Item, kindOf, type Payload, type Step } from "./item.js";
import { chainOf, filesOf, outputFile, readSettings } from "./repeat.js";

const READERS = {
  track: "readTrack",
  table: "readTable",
  raster: "openRaster",
  geometry: "readFeatures",
  model: "readModel",
  figure: "",
};

const OPEN_MAP = `async function openMap(files: string[], options = {}) {
  const maps = await Promise.all(files.map((file) => openRaster(file, options)));
  return nameRasters(maps, files, options)[0];
}`;

const literal = (value: unknown): string =>
  Array.isArray(value) ? `[${value.map(literal).join(", ")}]` : JSON.stringify(value);
const object = (fields: readonly string[]): string => (fields.length > 0 ? `{ ${fields.join(", ")} }` : "{}");
const variable = (plugin: string): string => `${plugin.replace(/^.*\/|spoor|\W/g, "").replace(/^\d/, "_$&")}Plugin`;

/** A TypeScript program for Node that repeats a step from the files. */
export function typescriptProgram(last: Step, outputs: readonly string[]): string {
  const chain = chainOf(last, outputs);
  const imported = new Set(["save"]);
  const read = (item: Item): string => {
    if (item.origin) return `run${item.origin.step.number}.outputs.${item.origin.output}`;
    const [kind, files] = [kindOf(item.payload as Payload), filesOf(item)];
    imported.add(READERS[kind]);
    const options = readSettings(item).map(
      ([name, value]) => `${name}: ${literal(name === "categorical" ? files : value)}`,
    );
    if (kind === "raster") return `await openMap(${literal(files)}${options.length > 0 ? `, ${object(options)}` : ""})`;
    if (kind === "track") options.push("keepMissing: true");
    return `await ${READERS[kind]}(${literal(files.length > 1 ? files : files[0])}${options.length > 0 ? `, ${object(options)}` : ""})`;
  };
  const runs = chain.map(([{ number, analysis, inputs, parameters }]) => {
    const values: Record<string, unknown> = resolveParameters(analysis.parameters, parameters);
    const given = Object.entries(inputs)
      .filter(([, items]) => items.length > 0)
      .map(
        ([name, items]) =>
          `    ${name}: ${analysis.inputs[name].multiple ? `[${items.map(read).join(", ")}]` : read(items[0])},`,
      );
    return [
      `const run${number} = await runAnalysis(`,
      `  registry.analysis(${literal(analysis.id)}),`,
      "  {",
      ...given,
      "  },",
      `  { parameters: ${object(Object.keys(parameters).map((name) => `${name}: ${literal(values[name])}`))} },`,
      ");",
    ].join("\n");
  });
  const hasMaps = imported.has("openRaster");
  const plugins = [...new Set(["@spoor/io", "@spoor/plot", ...chain.map(([{ analysis }]) => analysis.package)])];
  return [
    'import { createRegistry, runAnalysis } from "@spoor/core";',
    ...(hasMaps ? ['import { nameRasters } from "@spoor/io";'] : []),
    `import ${object([...imported].sort())} from "@spoor/io/node";`,
    ...plugins.map((plugin) => `import ${variable(plugin)} from ${literal(`${plugin}/plugin`)};`),
    "",
    `const registry = createRegistry()${plugins.map((plugin) => `.use(${variable(plugin)})`).join("")};`,
    ...(hasMaps ? [OPEN_MAP] : []),
    ...runs,
    ...outputs.map(
      (name) => `await save(run${last.number}.outputs.${name}, ${literal(outputFile(last, name))}, { registry });`,
    ),
  ].join("\n");
}
