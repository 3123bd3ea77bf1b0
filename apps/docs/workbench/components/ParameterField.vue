<script setup lang="ts">
import type { Parameter } from "@spoor/core";
import { computed, useId } from "vue";
import { labelOf } from "../session/topics.js";

const props = defineProps<{ name: string; parameter: Parameter }>();
/** As on the command line, every value is text. Empty means the default. */
const text = defineModel<string>();
const id = useId();
const EXAMPLES: Partial<Record<Parameter["type"], string>> = {
  numbers: "numbers, with commas between",
  texts: "names, with commas between",
  duration: "such as 30m, 6h or 2d",
  time: "such as 2024-03-01",
};
const fallback = computed(() => String(props.parameter.default ?? ""));
const label = computed(() => {
  const unit = "unit" in props.parameter ? ` (${props.parameter.unit})` : "";
  return `${labelOf(unit ? props.name.replace(/Degrees$/, "") : props.name)}${unit}${props.parameter.required ? ", required" : ""}`;
});
</script>

<template>
  <div class="field">
    <label :for="id">
      <input
        v-if="parameter.type === 'boolean'"
        :id="id"
        type="checkbox"
        :checked="(text ?? fallback) === 'true'"
        @change="text = String(($event.target as HTMLInputElement).checked)"
      >
      {{ label }}
    </label>
    <select
      v-if="parameter.type === 'choice'"
      :id="id"
      :value="text ?? fallback"
      @change="text = ($event.target as HTMLSelectElement).value"
    >
      <option v-if="!fallback" value="">{{ parameter.required ? "choose one" : "automatic" }}</option>
      <option v-for="choice in parameter.choices" :key="choice" :value="choice">{{ choice }}</option>
    </select>
    <input
      v-else-if="parameter.type !== 'boolean'"
      :id="id"
      v-model="text"
      type="text"
      spellcheck="false"
      :placeholder="fallback || EXAMPLES[parameter.type]"
    >
    <span class="hint">{{ parameter.description }}</span>
  </div>
</template>
