<script setup lang="ts">
import type { Table } from "@spoor/core";
import { computed, ref, watch } from "vue";
import { showCell } from "../session/summarize.js";

const props = withDefaults(defineProps<{ table: Table; pageSize?: number }>(), { pageSize: 12 });
const first = ref(0);
const end = computed(() => Math.min(props.table.rowCount, first.value + props.pageSize));
watch(
  () => props.table,
  () => {
    first.value = 0;
  },
);
</script>

<template>
  <!-- biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must take the keyboard's focus -->
  <div class="scroll" tabindex="0">
    <table>
      <thead>
        <tr>
          <th v-for="[ name, column ] in table.columns" :key="name" :class="column.type">
            {{ name }}{{ column.type === "number" && column.unit ? ` (${column.unit})` : "" }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="k in Math.max(0, end - first)" :key="k">
          <td v-for="[ name, column ] in table.columns" :key="name" :class="column.type">
            {{ showCell(column, first + k - 1) }}
          </td>
        </tr>
      </tbody>
    </table>
  </div>
  <div v-if="table.rowCount > pageSize" class="row">
    <button type="button" class="button small" :disabled="first === 0" @click="first -= pageSize">Previous</button>
    <button type="button" class="button small" :disabled="end === table.rowCount" @click="first += pageSize">
      Next
    </button>
    <span class="hint">{{ first + 1 }} to {{ end }} of {{ table.rowCount.toLocaleString("en-US") }}</span>
  </div>
</template>

<style scoped>
.scroll {
  overflow-x: auto;
}
.scroll table {
  display: table;
  width: 100%;
  margin: 0;
  border-collapse: collapse;
  font-variant-numeric: tabular-nums;
}
.scroll tr,
.scroll tr:nth-child(2n) {
  border: 0;
  background: none;
}
.scroll :is(th, td) {
  padding: 5px 10px;
  border: 0;
  border-bottom: 1px solid var(--vp-c-divider);
  background: none;
  font-size: 13px;
  text-align: left;
  white-space: nowrap;
}
.scroll th {
  border-bottom-color: var(--vp-c-text-2);
  font-weight: 600;
}
.scroll .number {
  text-align: right;
}
</style>
