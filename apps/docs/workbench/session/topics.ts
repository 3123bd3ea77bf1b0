const TOPICS = new Map([
  ["@spoor/homerange", "Home ranges"],
  ["@spoor/ssf", "Habitat selection"],
  ["@spoor/track", "Tracks"],
  ["@spoor/ctmm", "Movement models"],
  ["@spoor/sim", "Simulation"],
  ["@spoor/raster", "Rasters and polygons"],
  ["@spoor/plot", "Plots of rasters"],
  ["@spoor/io", "Files"],
]);

/** The heading for a plugin's analyses. */
export function topicOf(plugin: string): string {
  return TOPICS.get(plugin) ?? `Plugin ${plugin}`;
}

/** A name in camelCase as words. */
export function labelOf(name: string): string {
  const words = name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return words[0].toUpperCase() + words.slice(1);
}

/** The labels of the fields that set how a file is read, by the command line's flags. */
const READ_LABELS = {
  id: "Animal",
  time: "Time",
  x: "Longitude or x",
  y: "Latitude or y",
  "date-order": "Date order",
  timezone: "Time zone",
  crs: "CRS",
  sheet: "Sheet",
} as const;

/** A message that names the workbench's fields where it named the command line's flags. */
export function withoutFlags(message: string): string {
  return message.replace(/(?<=^|[\s(])--([a-z][a-z-]*)/g, (_, flag: string) => {
    const label = Object.hasOwn(READ_LABELS, flag)
      ? READ_LABELS[flag as keyof typeof READ_LABELS]
      : labelOf(flag.replace(/-/g, " "));
    return `“${label}”`;
  });
}
