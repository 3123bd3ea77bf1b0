<script setup lang="ts">
import type { Data } from "@spoor/core";
import { isOfKind } from "@spoor/core";
import { computed, ref, shallowRef } from "vue";
import { problemOf } from "../engine/create-engine.js";
import { useSession } from "../session/create-session.js";
import NoticeList from "./NoticeList.vue";

const props = defineProps<{ data: Data; file: string }>();
const { catalogue, clerk } = useSession();
const writers = computed(() =>
  catalogue.value.writers.filter(({ kinds }) => kinds.some((kind) => isOfKind(props.data, kind))),
);
const usual = computed(
  () => writers.value.find(({ extensions }) => props.file.endsWith(extensions[0])) ?? writers.value[0],
);
const format = ref(usual.value?.id);
const notices = shallowRef<Data["notices"]>([]);
const [problem, isBusy] = [ref(""), ref(false)];

async function download(): Promise<void> {
  const { id, extensions } = writers.value.find((writer) => writer.id === format.value) ?? usual.value;
  [problem.value, isBusy.value] = ["", true];
  try {
    const written = await clerk.call("write", {
      data: props.data,
      name: props.file.replace(/\.\w+$/, extensions[0]),
      format: id,
    });
    const href = URL.createObjectURL(written.file);
    Object.assign(document.createElement("a"), { href, download: written.file.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    notices.value = written.notices;
  } catch (error) {
    problem.value = problemOf(error);
  }
  isBusy.value = false;
}
</script>

<template>
  <div v-if="usual" class="row">
    <button type="button" class="button" :disabled="isBusy" @click="download">Download</button>
    <select v-model="format" aria-label="Format">
      <option v-for="writer in writers" :key="writer.id" :value="writer.id">{{ writer.title }}</option>
    </select>
  </div>
  <NoticeList :notices="notices" />
  <p v-if="problem" class="problem" role="alert">{{ problem }}</p>
</template>

<style scoped>
.spoor .row select {
  width: auto;
  max-width: 200px;
}
</style>
