<script setup lang="ts">
import { computed } from "vue";
import { useSession } from "../session/create-session.js";
import DataItem from "./DataItem.vue";

const { items, addFiles, addSamples } = useSession();
const own = computed(() => items.value.filter(({ origin }) => !origin));
const results = computed(() => items.value.filter(({ origin }) => origin));

function choose(event: Event): void {
  const input = event.target as HTMLInputElement;
  addFiles([...(input.files ?? [])]);
  input.value = "";
}
</script>

<template>
  <div class="stack">
    <div class="row">
      <label class="button primary picker">Choose files<input type="file" multiple @change="choose"></label>
      <button type="button" class="button" @click="addSamples">Use the simulated sample</button>
    </div>
    <p v-if="own.length === 0" class="hint">
      Or drop tracks, habitat maps and polygons on this page. They are read in your browser and sent nowhere.
    </p>
    <DataItem v-for="item in own" :key="item.id" :item="item" />
    <details v-if="results.length > 0">
      <summary>Results to map or use again ({{ results.length }})</summary>
      <div class="stack"><DataItem v-for="item in results" :key="item.id" :item="item" /></div>
    </details>
  </div>
</template>

<style scoped>
.picker {
  position: relative;
}
.picker input {
  position: absolute;
  inset: 0;
  width: 100%;
  opacity: 0;
  cursor: pointer;
}
.picker:has(:focus-visible) {
  outline: 2px solid var(--vp-c-brand-1);
  outline-offset: 2px;
}
</style>
