<script setup lang="ts">
import type { ColorKey } from "@spoor/plot";
import { computed } from "vue";
import { showValue } from "../session/summarize.js";

const MAX_ENTRIES = 40;
const props = defineProps<{ keys: readonly ColorKey[] }>();
const distinct = computed(() => [...new Map(props.keys.map((key) => [JSON.stringify(key), key])).values()]);
const round = (value: number): string => showValue(Number(value.toPrecision(4)));
</script>

<template>
  <fieldset v-if="distinct.length > 0" class="legend" aria-label="Legend">
    <div v-for="(key, k) in distinct" :key="k" class="row">
      <span v-if="key.title" class="hint">{{ key.title }}</span>
      <template v-if="key.type === 'ramp'">
        {{ round(key.low) }}
        <i class="ramp" :style="{ background: `linear-gradient(to right, ${key.colors.join()})` }" />
        {{ round(key.high) }}
      </template>
      <template v-else>
        <span v-for="({ label, color }, j) in key.entries.slice(0, MAX_ENTRIES)" :key="j"
          ><i :style="{ background: color }" /> {{ label }}</span
        >
        <span v-if="key.entries.length > MAX_ENTRIES">and {{ key.entries.length - MAX_ENTRIES }} more</span>
      </template>
    </div>
  </fieldset>
</template>

<style scoped>
.legend {
  display: flex;
  flex-wrap: wrap;
  gap: 4px 24px;
  font-size: 12.5px;
}
i {
  display: inline-block;
  width: 11px;
  height: 11px;
  border-radius: 2px;
  outline: 1px solid var(--vp-c-divider);
  vertical-align: -1px;
}
.ramp {
  width: 100px;
}
</style>
