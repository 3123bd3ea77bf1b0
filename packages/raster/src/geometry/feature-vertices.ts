import { type Features, makeTable, pathsOf, polygonsOf, type Table } from "@spoor/core";

/** A row for each vertex: the indices of its `feature`, `part` and `ring` (0 outer, then holes), and its `x` and `y`. */
export function featureVertices({ features, notices }: Features): Table {
  const rows = features.flatMap(({ geometry }, feature) => {
    const parts = geometry.type.endsWith("Polygon") ? polygonsOf(geometry) : pathsOf(geometry).map((path) => [path]);
    return parts.flatMap((rings, part) =>
      rings.flatMap((path, ring) => path.map(([x, y]) => [feature, part, ring, x, y])),
    );
  });
  const [feature, part, ring, x, y] = [0, 1, 2, 3, 4].map((k) => Float64Array.from(rows, (row) => row[k]));
  return makeTable({ feature, part, ring, x, y }, { notices });
}
