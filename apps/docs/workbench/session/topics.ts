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
