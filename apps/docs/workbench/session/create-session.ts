import type { Features } from "@spoor/core";
import { type InjectionKey, inject, onScopeDispose, ref, shallowRef } from "vue";
import { createEngine, problemOf } from "../engine/create-engine.js";
import type { Catalogue } from "../engine/operations.js";
import { type Declaration, type FileInput, type Item, isFigure, type Payload, type Run, type Step } from "./item.js";
import { sampleFiles } from "./samples.js";
import { summarize } from "./summarize.js";

/** The data and runs of one workbench or demo. Values are held shallowly, as Vue's proxies cannot go to a worker. */
export function createSession() {
  // Cancelling a run ends its worker, and must not end a read or a download.
  const [runner, clerk] = [createEngine(), createEngine()];
  const catalogue = shallowRef<Catalogue>({ analyses: [], writers: [] });
  const items = shallowRef<readonly Item[]>([]);
  const shown = shallowRef<ReadonlySet<number>>(new Set());
  const runs = shallowRef<readonly Run[]>([]);
  /** Null when nothing runs. */
  const progress = ref<number | null>(null);
  const problem = ref("");
  let lastId = 0;
  onScopeDispose(() => {
    for (const engine of [runner, clerk]) engine.stop();
  });

  function show(id: number, isShown: boolean): void {
    shown.value = new Set([...shown.value, id].filter((other) => other !== id || isShown));
  }

  function add(item: Omit<Item, "id">): number {
    items.value = [...items.value, { ...item, id: ++lastId }];
    return lastId;
  }

  /** Reads an item's files, or reads them again with other settings. */
  async function read(id: number, source: FileInput): Promise<void> {
    const update = (change: Partial<Item>, isNew = false): void => {
      items.value = items.value.map((item) =>
        item.id === id && (isNew || item.source === source) ? { ...item, ...change } : item,
      );
    };
    update({ source, payload: undefined, preview: undefined, problem: undefined, summary: "Reading…" }, true);
    try {
      update(await clerk.call("read", source));
    } catch (error) {
      update({ problem: problemOf(error), summary: "Not read" });
    }
  }

  async function addFiles(files: readonly File[]): Promise<void> {
    for (const group of await clerk.call("group", files)) {
      const id = add({ name: group.name, summary: "Reading…" });
      await read(id, { files: group.files, siblings: files, settings: {} });
      const isRaster = (item: Item): boolean => item.preview !== undefined;
      const isCovered =
        items.value.some((item) => item.id === id && isRaster(item)) &&
        items.value.some((item) => isRaster(item) && shown.value.has(item.id));
      show(id, !isCovered);
    }
  }

  function addShape(kind: string, features: Features): void {
    const name = `${kind}-${lastId + 1}`;
    show(add({ name, payload: features, summary: "Drawn on the map" }), true);
  }

  /** Lists a run's outputs as inputs for the next. The map shows the first that has a place, and no earlier result. */
  function addResults({ step, outputs }: Run, previews: Readonly<Record<string, Item["preview"]>>): void {
    for (const { id, origin } of items.value) if (origin) show(id, false);
    let isFirst = true;
    for (const [output, payload] of Object.entries(outputs).filter(([, data]) => !isFigure(data))) {
      const name = `${output} of ${step.analysis.id} ${step.number}`;
      const id = add({
        name,
        payload,
        preview: previews[output],
        summary: summarize(payload),
        origin: { step, output },
      });
      if (!isFirst || !["track", "geometry", "raster"].includes(payload.kind)) continue;
      show(id, true);
      isFirst = false;
    }
  }

  async function run(
    analysis: Declaration,
    chosen: Readonly<Record<string, readonly number[]>>,
    typed: Readonly<Record<string, string>>,
  ): Promise<void> {
    const mapValues = <A, B>(record: Readonly<Record<string, A>>, change: (value: A) => B): Record<string, B> =>
      Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value)]));
    const inputs = mapValues(chosen, (ids) =>
      ids.flatMap((id) => items.value.filter((item) => item.id === id && item.payload)),
    );
    const parameters = Object.fromEntries(Object.entries(typed).filter(([, value]) => value.trim() !== ""));
    const step: Step = { number: runs.value.length + 1, analysis, inputs, parameters };
    const payloads = mapValues(inputs, (list) => list.map(({ payload }) => payload as Payload));
    [problem.value, progress.value] = ["", 0];
    try {
      const { previews, ...result } = await runner.call(
        "run",
        { id: analysis.id, inputs: payloads, parameters },
        (share) => {
          progress.value = share;
        },
      );
      runs.value = [...runs.value, { step, ...result }];
      addResults({ step, ...result }, previews);
    } catch (error) {
      problem.value = problemOf(error) || "The run was cancelled.";
    } finally {
      progress.value = null;
    }
  }

  /** Does something that the user asked for, and shows its problem if it has one. */
  async function attempt(work: () => Promise<unknown>): Promise<void> {
    await work().catch((error) => {
      problem.value = problemOf(error);
    });
  }

  return {
    catalogue,
    items,
    shown,
    runs,
    progress,
    problem,
    clerk,
    show,
    read,
    run,
    addShape,
    cancel: runner.stop,
    start: () =>
      attempt(async () => {
        catalogue.value = await clerk.call("describe", null);
      }),
    addFiles: (files: readonly File[]) => attempt(() => addFiles(files)),
    addSamples: () => attempt(async () => addFiles(await sampleFiles())),
    remove(id: number): void {
      items.value = items.value.filter((item) => item.id !== id);
    },
  };
}

export type Session = ReturnType<typeof createSession>;

export const SESSION: InjectionKey<Session> = Symbol("session");

export const useSession = (): Session => inject(SESSION) as Session;
