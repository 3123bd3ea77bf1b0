import { fromRecords, type Registry, type Table } from "@spoor/core";
import { readers } from "./readers.js";
import { writers } from "./writers.js";

/**
 * The file formats of a registry, or of this package: one row for each reader and each writer.
 *
 * @example
 * [...listFormats().columns.keys()]; // ["direction", "format", "title", "extensions", "holds"]
 */
export function listFormats(registry: Pick<Registry, "readers" | "writers"> = { readers, writers }): Table {
  const rows = (direction: string, entries: Registry["readers"] | Registry["writers"]) =>
    entries.map(({ id, title, extensions, kinds }) => ({
      direction,
      format: id,
      title,
      extensions: extensions.join(" "),
      holds: kinds.join(" "),
    }));
  return fromRecords([...rows("read", registry.readers), ...rows("write", registry.writers)]);
}
