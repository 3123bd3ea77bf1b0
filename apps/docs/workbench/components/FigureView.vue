<script setup lang="ts">
import type { Figure } from "@spoor/core";
import { useData } from "vitepress";
import { onMounted, ref, watchEffect } from "vue";
import { problemOf } from "../engine/create-engine.js";
import { useSession } from "../session/create-session.js";

const props = defineProps<{ figure: Figure }>();
const { clerk } = useSession();
const { isDark } = useData();
const frame = ref<HTMLElement>();
const [url, problem] = [ref(""), ref("")];

onMounted(() =>
  watchEffect(async (onCleanup) => {
    const width = Math.max(280, Math.min(900, frame.value?.clientWidth ?? 0));
    let isStale = false;
    onCleanup(() => {
      isStale = true;
      URL.revokeObjectURL(url.value);
    });
    try {
      const svg = await clerk.call("render", { figure: props.figure, width, theme: isDark.value ? "dark" : "light" });
      if (!isStale) [url.value, problem.value] = [URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" })), ""];
    } catch (error) {
      problem.value = problemOf(error);
    }
  }),
);
</script>

<template>
  <div ref="frame">
    <p v-if="problem" class="problem" role="alert">{{ problem }}</p>
    <img v-else-if="url" :src="url" :alt="figure.title">
  </div>
</template>

<style scoped>
img {
  margin: 0 auto;
}
</style>
