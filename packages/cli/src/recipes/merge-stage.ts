import { join } from "node:path";
import { type Data, mergeNotices, type RunResult, SpoorError } from "@spoor/core";
import { openRaster, save } from "@spoor/io/node";
import { isRasterFiles } from "../jobs/job.js";
import { mergeUnits } from "../jobs/units.js";
import { hashFile, hashOf } from "./hashes.js";
import { joinBands } from "./join-bands.js";
import type { Study, StudyStep } from "./open-study.js";
import { blankRecord, type StepRecord } from "./run-record.js";
import { type Merged, type Progress, RESULT_FILE, type Stage } from "./stage.js";
import { readWork, type StoredResult, writeWork } from "./work-files.js";
import { failureFile } from "./work-unit.js";

interface Part {
  readonly unit: Stage["units"][number];
  readonly result: StoredResult;
}

const UNFINISHED = "It was stopped before it finished, perhaps for lack of time or memory. Run the recipe again.";

async function joinParts(stage: Stage, folder: string, parts: readonly Part[]): Promise<RunResult> {
  const [{ result }] = parts;
  if (!Object.values(result.outputs).some(isRasterFiles))
    return mergeUnits(stage.job, parts as readonly (Part & { result: RunResult })[]);
  const outputs: Record<string, Data> = {};
  for (const [name, data] of Object.entries(result.outputs)) {
    const pathOf = (part: Part): string =>
      join(folder, ...(part.result.outputs[name] as { paths: readonly string[] }).paths);
    if (!isRasterFiles(data)) outputs[name] = data;
    else if (stage.grid && parts.length > 1)
      outputs[name] = await joinBands(
        stage.grid,
        parts.flatMap((part) => (part.unit.band ? { band: part.unit.band, path: pathOf(part) } : [])),
      );
    else outputs[name] = await openRaster(pathOf(parts[0]));
  }
  return { ...result, outputs };
}

async function saveResult(
  study: Study,
  step: StudyStep,
  folder: string,
  result: RunResult,
  signal?: AbortSignal,
): Promise<Pick<StepRecord, "files" | "notices">> {
  const options = { registry: study.registry, signal };
  const files: Record<string, string> = {};
  let notices = result.notices;
  for (const { output, path } of step.destinations) {
    if (!result.outputs[output])
      throw new SpoorError("missing-output", `${step.id} made no "${output}".`, "Check its parameters.");
    notices = mergeNotices(notices, await save(result.outputs[output], join(study.out, path), options));
    files[path] = await hashFile(join(study.out, path));
  }
  const outputs: Record<string, StoredResult["outputs"][string]> = {};
  for (const name of step.passedOn) {
    const data = result.outputs[name];
    if (data?.kind === "raster-source") {
      // A covariate is named after its file, and so after the step that made it.
      const path = join(name, `${step.id}.tif`);
      await save(data, join(folder, path), options);
      outputs[name] = { kind: "raster-files", paths: [path] };
    } else outputs[name] = data;
  }
  await writeWork(join(folder, RESULT_FILE), { ...result, outputs });
  return { files, notices };
}

/**
 * Joins a step's finished units and saves its files. The other animals stand without one that failed. Replicates or a
 * map with a part missing would be a wrong result, and are not saved.
 */
export async function mergeStage(
  study: Study,
  step: StudyStep,
  folder: string,
  stage: Stage,
  progress: Progress,
  signal?: AbortSignal,
): Promise<Merged> {
  const parts: Part[] = [];
  const failures: StepRecord["failures"][number][] = [];
  for (const unit of stage.units) {
    const result = await readWork<StoredResult>(unit.file);
    if (result) parts.push({ unit, result });
    else failures.push({ unit: unit.name, reason: (await readWork<string>(failureFile(unit.file))) ?? UNFINISHED });
  }
  const key = hashOf([folder.slice(study.out.length), parts.map(({ unit }) => unit.name)]);
  const record = { ...blankRecord(step), unitCount: stage.units.length, failures };
  if (parts.length === 0 || (failures.length > 0 && parts[0].unit.animal === undefined))
    return { key, record: { ...record, status: "failed" } };
  const earlier = Object.values(step.sources)
    .flat()
    .flatMap((source) => ("step" in source ? (progress.get(source.step) ?? []) : []));
  const status =
    failures.length === 0 && earlier.every((merged) => merged.record.status === "complete") ? "complete" : "incomplete";
  const result = await joinParts(stage, folder, parts);
  try {
    return { key, record: { ...record, status, ...(await saveResult(study, step, folder, result, signal)) } };
  } finally {
    for (const data of Object.values(result.outputs)) if (data.kind === "raster-source") await data.close?.();
  }
}
