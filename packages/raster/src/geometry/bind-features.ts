import {
  type Cell,
  type Features,
  makeFeatures,
  mergeNotices,
  SpoorError,
  sameCrs,
  transformFeatures,
  withNotices,
} from "@spoor/core";

/** Features in the CRS of others. */
export function inCrsOf(features: Features, other: Features): Features {
  if (sameCrs(features.crs, other.crs)) return features;
  if (features.crs && other.crs) return transformFeatures(features, other.crs);
  return withNotices(features, [
    { code: "assumed-crs", message: "One set of features has no CRS, so it is taken to be in the other's." },
  ]);
}

export function propertyNames({ features }: Features): string[] {
  return [...new Set(features.flatMap(({ properties }) => Object.keys(properties)))];
}

/** The named properties, with null for those that a feature lacks. */
export function pickProperties(
  properties: Readonly<Record<string, Cell>>,
  names: readonly string[],
  as: readonly string[] = names,
): Record<string, Cell> {
  return Object.fromEntries(names.map((name, k) => [as[k], Object.hasOwn(properties, name) ? properties[name] : null]));
}

/** Joins sets of features, in the first one's CRS. Each gets every property, with null for those that it lacked. */
export function bindFeatures(sets: readonly Features[]): Features {
  if (sets.length === 0)
    throw new SpoorError("invalid-option", "There are no features to bind.", "Give at least one set.");
  const model = sets.find(({ crs }) => crs) ?? sets[0];
  const moved = sets.map((set) => inCrsOf(set, model));
  const names = [...new Set(moved.flatMap(propertyNames))];
  const features = moved.flatMap((set) =>
    set.features.map(({ geometry, properties }) => ({ geometry, properties: pickProperties(properties, names) })),
  );
  return makeFeatures(features, { crs: model.crs, notices: mergeNotices(...moved.map(({ notices }) => notices)) });
}
