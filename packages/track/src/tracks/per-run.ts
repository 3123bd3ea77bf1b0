import {
  type BurstRun,
  type Cell,
  checkpoint,
  fromRecords,
  isSpoorError,
  type Notice,
  type ProgressOptions,
  type SpoorError,
  type Table,
  textColumn,
  withColumns,
} from "@spoor/core";

/** One row of a result. */
export type ResultRow = Record<string, Cell | Date>;

/** How `perRun` lays out its table. */
export interface RunLayout extends ProgressOptions {
  /** The columns between `id` (and `burst`) and `reason`. */
  readonly columns: readonly string[];
  readonly notices: readonly Notice[];
  readonly byAnimal?: boolean;
}

/**
 * A table with the rows that `analyse` gives for each run. A run that fails gets one row with its `reason`, and the
 * others finish. If none has regular fixes, that is the caller's mistake, and is thrown.
 */
export function perRun<R extends Omit<BurstRun, "burst"> & { readonly burst?: string }>(
  runs: readonly R[],
  layout: RunLayout,
  analyse: (run: R) => ResultRow | ResultRow[],
): Table {
  const failures: SpoorError[] = [];
  const rows = runs.flatMap((run, done): ResultRow[] => {
    checkpoint(layout, done, runs.length);
    const key = { id: run.id, burst: run.burst ?? null };
    try {
      return [analyse(run)].flat().map((row) => ({ ...key, ...row }));
    } catch (error) {
      if (!isSpoorError(error) || error.code === "cancelled" || error.code === "invalid-option") throw error;
      failures.push(error);
      return [{ ...key, reason: error.message }];
    }
  });
  checkpoint(layout, 1, 1);
  const irregular = failures.find(({ code }) => code === "irregular-track");
  if (irregular && failures.length === runs.length) throw irregular;
  const columns = ["id", ...(layout.byAnimal ? [] : ["burst"]), ...layout.columns];
  const table = fromRecords(rows, { columns, notices: layout.notices });
  return withColumns(table, { reason: textColumn(rows.map((row) => (row.reason as string) ?? null)) });
}
