import { flagName, type Inputs } from "@spoor/core/plugin";
import { crsOf, type Item, type Step } from "./item.js";
import { chainOf, filesOf, isBuiltIn, outputFile, readSettings } from "./repeat.js";

/** The inputs that the command line takes without a flag. */
export function positionalInputs(inputs: Inputs): string[] {
  return Object.keys(inputs).filter((name, k) => !inputs[name].flag && (k === 0 || !inputs[name].optional));
}

const quote = (word: string): string => (/^[\w.,:=/@+-]+$/.test(word) ? word : `'${word.replace(/'/g, "'\\''")}'`);
const path = (file: string): string => quote(file.startsWith("-") ? `./${file}` : file);
const option = (name: string, value: string): string =>
  `--${flagName(name)}${value.startsWith("-") ? "=" : " "}${quote(value)}`;

/** The command line names a map's only layer after its file, so a map between two steps gets that layer's name. */
function pathsOf(item: Item): string[] {
  const { origin, preview } = item;
  if (!origin || preview?.layers.length !== 1) return filesOf(item);
  return [`step-${origin.step.number}/${preview.layers[0].name.replace(/[/\\]/g, "_")}.tif`];
}

function readFlags(items: readonly Item[]): string[] {
  const tracks = items.filter(({ payload }) => payload?.kind === "track");
  const classes = items.filter(({ source }) => source?.settings.categorical).flatMap(filesOf);
  const settings = new Map((tracks.length > 0 ? tracks : items).flatMap(readSettings));
  settings.delete("categorical");
  if (classes.length > 0) settings.set("categorical", classes.map((file) => file.replace(/\.[^.]*$/, "")).join(","));
  // A track that an earlier step wrote as CSV no longer says what its CRS is.
  const crs = tracks
    .filter(({ origin }) => origin)
    .map(crsOf)
    .find(Boolean);
  if (crs) settings.set("crs", crs.epsg ? `EPSG:${crs.epsg}` : crs.definition);
  return [...settings].map(([name, value]) => option(name, value));
}

function command(step: Step, targets: readonly (readonly [output: string, file: string])[]): string {
  const { analysis, inputs, parameters } = step;
  const positionals = positionalInputs(analysis.inputs);
  const files = (name: string): string[] => (inputs[name] ?? []).flatMap(pathsOf).map(path);
  const flagged = Object.keys(inputs).filter((name) => !positionals.includes(name) && inputs[name].length > 0);
  const parts = [
    [
      "spoor",
      ...(isBuiltIn(analysis.package) ? [] : [option("plugin", analysis.package)]),
      analysis.id,
      ...positionals.flatMap(files),
    ].join(" "),
    ...readFlags(Object.values(inputs).flat()),
    ...flagged.map((name) => `--${flagName(name)} ${files(name).join(" ")}`),
    ...Object.entries(parameters).flatMap(([name, value]) => {
      const parameter = analysis.parameters[name];
      if (parameter.type !== "boolean") return option(name, value);
      return value === "true" ? `--${flagName(name)}` : parameter.default ? `--no-${flagName(name)}` : [];
    }),
    ...targets.map(([name, file]) => option("out", `${name}=${file}`)),
  ];
  const items = Object.values(inputs).flat();
  const hasOwnCrs = (item: Item): boolean => item.payload?.kind !== "track" && Boolean(item.source?.settings.crs);
  const needsCrs = items.some(({ payload }) => payload?.kind === "track") && items.some(hasOwnCrs);
  return [
    ...(needsCrs
      ? ["# --crs is the track's alone. First write the other files' CRS into them, with spoor convert."]
      : []),
    ...(targets.some(([, file]) => file.includes("/")) ? [`mkdir -p step-${step.number}`] : []),
    parts.join(" \\\n  "),
  ].join("\n");
}

/** The shell commands that repeat a step from the files. */
export function commandLines(step: Step, outputs: readonly string[]): string {
  const chain = chainOf(step, outputs);
  const used = chain.flatMap(([{ inputs }]) => Object.values(inputs).flat());
  const target = (link: Step, name: string): [string, string] => {
    const item = used.find(({ origin }) => origin?.step === link && origin.output === name);
    return [name, item ? pathsOf(item)[0] : outputFile(link, name)];
  };
  return chain
    .map(([link, names]) =>
      command(
        link,
        names.map((name) => target(link, name)),
      ),
    )
    .join("\n");
}
