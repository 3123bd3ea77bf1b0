<script setup lang="ts">
import type { Notice } from "@spoor/core";
import { withoutFlags } from "../session/topics.js";

defineProps<{ notices: readonly Notice[] }>();
</script>

<template>
  <ul v-if="notices.length > 0" class="notices" aria-label="Notices">
    <li v-for="(notice, k) in notices" :key="k">{{ withoutFlags(notice.message) }}</li>
  </ul>
</template>

<style scoped>
.notices {
  max-height: 40vh;
  margin: 0;
  padding: 8px 10px 8px 26px;
  overflow-y: auto;
  border-radius: 6px;
  background: var(--vp-c-warning-soft);
  font-size: 13px;
  list-style: disc;
  overflow-wrap: anywhere;
}
.notices li + li {
  margin-top: 2px;
}
</style>
