<script setup lang="ts">
import { ref, watch } from "vue";
import { useSession } from "../session/create-session.js";
import RunView from "./RunView.vue";

const { runs } = useSession();
const number = ref(0);
const panel = ref<HTMLElement>();
watch(runs, () => {
  number.value = runs.value.length;
});
watch(runs, () => panel.value?.firstElementChild?.scrollIntoView({ block: "nearest", behavior: "smooth" }), {
  flush: "post",
});
</script>

<template>
  <p v-if="runs.length === 0" class="hint">Tables, plots and downloads appear here after a run.</p>
  <div v-else ref="panel" class="stack">
    <select v-model="number" aria-label="Result">
      <option v-for="{ step } in runs" :key="step.number" :value="step.number">
        {{ step.number }}. {{ step.analysis.title }}
      </option>
    </select>
    <RunView :key="number" :run="runs[number - 1]" />
  </div>
</template>

<style scoped>
select {
  scroll-margin: 80px 0 220px;
}
</style>
