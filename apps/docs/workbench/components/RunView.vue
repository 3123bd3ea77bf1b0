<script setup lang="ts">
import { type Data, fromRecords, type Table } from "@spoor/core";
import { computed, ref } from "vue";
import { commandLines } from "../session/command-line.js";
import { useSession } from "../session/create-session.js";
import { isFigure, type Run } from "../session/item.js";
import { outputFile } from "../session/repeat.js";
import { typescriptProgram } from "../session/script.js";
import { summarize } from "../session/summarize.js";
import { labelOf } from "../session/topics.js";
import DownloadButton from "./DownloadButton.vue";
import FigureView from "./FigureView.vue";
import NoticeList from "./NoticeList.vue";
import TableView from "./TableView.vue";

const props = defineProps<{ run: Run; prefersFigure?: boolean }>();
const { items, shown, show } = useSession();
const names = Object.keys(props.run.outputs);
const output = ref(names.find((name) => props.prefersFigure && isFigure(props.run.outputs[name])) ?? names[0]);
const data = computed<Data | undefined>(() => props.run.outputs[output.value]);
const table = computed<Table | undefined>(() => {
  if (data.value?.kind === "geometry") return fromRecords(data.value.features.map(({ properties }) => properties));
  return data.value && "rowCount" in data.value ? data.value : undefined;
});
const mapItem = computed(() =>
  items.value.find(
    ({ payload }) => payload === data.value && ["track", "geometry", "raster"].includes(payload?.kind ?? ""),
  ),
);
</script>

<template>
  <div class="stack">
    <fieldset v-if="names.length > 1" class="row" aria-label="Outputs">
      <button
        v-for="name in names"
        :key="name"
        type="button"
        class="button small"
        :aria-pressed="name === output"
        @click="output = name"
      >
        {{ labelOf(name) }}
      </button>
    </fieldset>
    <template v-if="data">
      <p class="hint">{{ run.step.analysis.outputs[output].description }}</p>
      <FigureView v-if="isFigure(data)" :figure="data" />
      <TableView v-else-if="table" :table="table" />
      <div v-else class="summary">{{ summarize(data) }}</div>
      <label v-if="mapItem && !prefersFigure">
        <input type="checkbox" :checked="shown.has(mapItem.id)" @change="show(mapItem.id, !shown.has(mapItem.id))">
        Show on the map
      </label>
      <DownloadButton :key="output" :data="data" :file="outputFile(run.step, output)" />
    </template>
    <NoticeList :notices="run.notices" />
    <details v-if="data">
      <summary>Repeat this on the command line</summary>
      <pre data-language="sh">{{ commandLines(run.step, [output]) }}</pre>
    </details>
    <details v-if="data">
      <summary>Repeat this in TypeScript</summary>
      <pre data-language="ts">{{ typescriptProgram(run.step, [output]) }}</pre>
    </details>
  </div>
</template>

<style scoped>
pre {
  margin: 0;
  padding: 12px;
  overflow-x: auto;
  border-radius: 8px;
  background: var(--vp-code-block-bg);
  font: 12.5px / 1.6 var(--vp-font-family-mono);
  user-select: all;
}
</style>
