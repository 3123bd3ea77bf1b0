<script setup lang="ts">
import { defineAsyncComponent, onMounted, provide, ref } from "vue";
import { createSession, SESSION } from "../session/create-session.js";
import AnalysisPanel from "./AnalysisPanel.vue";
import DataPanel from "./DataPanel.vue";
import ResultPanel from "./ResultPanel.vue";

// Leaflet needs a window, so it stays out of the build's first rendering.
const MapView = defineAsyncComponent(() => import("./MapView.vue"));
const session = createSession();
const isDragging = ref(false);
provide(SESSION, session);
onMounted(session.start);

function drop(event: DragEvent): void {
  isDragging.value = false;
  session.addFiles([...(event.dataTransfer?.files ?? [])]);
}
</script>

<template>
  <main
    class="spoor workbench"
    @dragover.prevent="isDragging = true"
    @dragleave="isDragging = false"
    @drop.prevent="drop"
  >
    <div class="column">
      <section class="card data" :class="{ target: isDragging }">
        <h2>1. Data</h2>
        <DataPanel />
      </section>
      <section class="card analysis">
        <h2>2. Analysis</h2>
        <AnalysisPanel />
      </section>
    </div>
    <div class="column">
      <section class="card map" aria-label="Map">
        <MapView />
      </section>
      <section class="card results">
        <h2>3. Results</h2>
        <ResultPanel />
      </section>
    </div>
  </main>
</template>

<style scoped>
.workbench {
  display: grid;
  grid-template-columns: 380px minmax(0, 1fr);
  gap: 16px;
  max-width: 1600px;
  margin: 0 auto;
  padding: 16px 24px 48px;
}
.column {
  display: flex;
  flex-direction: column;
  gap: 16px;
}
.card {
  min-width: 0;
  padding: 16px;
  border: 1px solid var(--vp-c-divider);
  border-radius: 10px;
}
.data,
.analysis {
  background: var(--vp-c-bg-soft);
}
.target {
  outline: 2px dashed var(--vp-c-brand-1);
}
.map {
  padding: 0;
  overflow: hidden;
}
h2 {
  margin-bottom: 12px;
  font-size: 16px;
  font-weight: 600;
}
@media (max-width: 900px) {
  .workbench {
    grid-template-columns: minmax(0, 1fr);
    padding: 12px;
  }
  .column {
    display: contents;
  }
  .analysis,
  .results {
    order: 1;
  }
}
</style>
