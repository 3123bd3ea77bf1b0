import { checkChoice, getNumbers, type Points, type Steps, type Track } from "@spoor/core";

/** The end of a step at which something is looked up. "both" gives the columns NAME_start and NAME_end. */
export type StepEnd = "start" | "end" | "both";

/** One position for each row of a track or of steps. */
export interface Place extends Points {
  /** The name of its time column, which may be absent. */
  readonly time: string;
  /** What follows the name of a column that is derived from it. */
  readonly suffix: string;
}

/** The fixes of a track, or the chosen ends of steps. */
export function placesOf(data: Track | Steps, where: StepEnd = "end"): Place[] {
  checkChoice("where", where, ["start", "end", "both"]);
  const at = (end: string, suffix = ""): Place => ({
    x: getNumbers(data, `x${end}`),
    y: getNumbers(data, `y${end}`),
    time: `t${end}`,
    suffix,
  });
  if (data.kind !== "steps") return [at("")];
  return where === "both" ? [at("1", "_start"), at("2", "_end")] : [at(where === "start" ? "1" : "2")];
}
