import { chooseInputs } from "./choose-inputs.js";
import type { Session } from "./create-session.js";
import { fits } from "./item.js";

/** The analyses that make, from the samples, the kinds of input that no sample is. */
const MAKERS = { model: "ssf", geometry: "homerange" } as const;

/** Runs an analysis on the samples, after any that it needs for its inputs. */
export async function runDemo(
  session: Session,
  id: string,
  parameters: Readonly<Record<string, string>>,
  files: Readonly<Record<string, string | readonly string[]>>,
): Promise<void> {
  const analysis = session.catalogue.value.analyses.find((entry) => entry.id === id);
  if (!analysis) {
    session.problem.value ||= `There is no analysis "${id}".`;
    return;
  }
  for (const { type, optional } of Object.values(analysis.inputs)) {
    const isMissing = !optional && !session.items.value.some((item) => fits(item, type));
    if (isMissing && (type === "model" || type === "geometry")) await runDemo(session, MAKERS[type], {}, {});
  }
  const named = Object.entries(files).map(([name, list]) => [
    name,
    session.items.value.filter((item) => [list].flat().includes(item.name)).map((item) => item.id),
  ]);
  await session.run(
    analysis,
    { ...chooseInputs(analysis, session.items.value), ...Object.fromEntries(named) },
    parameters,
  );
}
