/** Something that was dropped, assumed or is doubtful. Libraries return notices and never print. */
export interface Notice {
  /** A stable kebab-case name for the kind of notice. */
  readonly code: string;
  /** A whole sentence or two, which name the animal if there is one. */
  readonly message: string;
  /** The animal that it concerns. */
  readonly animal?: string;
  /** How many rows or cells it concerns. */
  readonly count?: number;
}

/** Joins lists of notices in order, without repeats. */
export function mergeNotices(...lists: readonly (readonly Notice[])[]): Notice[] {
  const unique = new Map<string, Notice>();
  for (const list of lists) for (const notice of list) unique.set(`${notice.animal}\n${notice.message}`, notice);
  return [...unique.values()];
}

/** A copy of a result with more notices. */
export function withNotices<T extends { readonly notices: readonly Notice[] }>(
  result: T,
  notices: readonly Notice[],
): T {
  return notices.length === 0 ? result : { ...result, notices: mergeNotices(result.notices, notices) };
}
