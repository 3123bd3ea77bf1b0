<script setup lang="ts">
import { withBase } from "vitepress";
import { computed, onMounted, onUnmounted, provide, ref } from "vue";
import { createSession, SESSION } from "../session/create-session.js";
import { runDemo } from "../session/run-demo.js";
import ParameterField from "./ParameterField.vue";
import RunButton from "./RunButton.vue";
import RunView from "./RunView.vue";

const props = defineProps<{
  analysis: string;
  /** These get a field each, so that the reader can change them. */
  parameters?: Record<string, unknown>;
  /** The sample files for each input, by name, where the first choice would not suit. */
  inputs?: Record<string, string | string[]>;
}>();
const session = createSession();
provide(SESSION, session);
const element = ref<HTMLElement>();
const isReady = ref(false);
const typed = ref(
  Object.fromEntries(Object.entries(props.parameters ?? {}).map(([name, value]) => [name, String(value)])),
);
const declaration = computed(() => session.catalogue.value.analyses.find(({ id }) => id === props.analysis));
const latest = computed(() => session.runs.value.findLast(({ step }) => step.analysis.id === props.analysis));
const run = (): Promise<void> => runDemo(session, props.analysis, typed.value, props.inputs ?? {});
let watcher: IntersectionObserver | undefined;

onMounted(() => {
  watcher = new IntersectionObserver(async (entries) => {
    if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
    watcher?.disconnect();
    await Promise.all([session.start(), session.addSamples()]);
    isReady.value = true;
    await run();
  });
  watcher.observe(element.value as HTMLElement);
});
onUnmounted(() => watcher?.disconnect());
</script>

<template>
  <section ref="element" class="spoor demo stack" aria-label="Live demo">
    <div>
      <strong>{{ declaration?.title ?? "Live demo" }}</strong>
      <p class="hint">
        Runs in your browser, on simulated data.
        <a :href="withBase(`/workbench.html#${analysis}`)">Use your own in the workbench.</a>
      </p>
    </div>
    <form class="stack" @submit.prevent="run">
      <div v-if="declaration && parameters" class="fields">
        <template v-for="(parameter, name) in declaration.parameters" :key="name">
          <ParameterField v-if="name in parameters" v-model="typed[name]" :name="name" :parameter="parameter" />
        </template>
      </div>
      <RunButton :is-ready="isReady" />
    </form>
    <RunView v-if="latest" :key="latest.step.number" :run="latest" prefers-figure />
  </section>
</template>

<style scoped>
.demo {
  margin: 20px 0;
  padding: 16px;
  border: 1px solid var(--vp-c-divider);
  border-top: 3px solid var(--vp-c-brand-2);
  border-radius: 10px;
}
</style>
