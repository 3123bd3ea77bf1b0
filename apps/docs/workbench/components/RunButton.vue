<script setup lang="ts">
import { useSession } from "../session/create-session.js";
import { withoutFlags } from "../session/topics.js";

defineProps<{ isReady: boolean }>();
const { progress, problem, cancel } = useSession();
</script>

<template>
  <div class="row">
    <button type="submit" class="button primary" :disabled="!isReady || progress !== null">Run</button>
    <template v-if="progress !== null">
      <progress v-if="progress > 0" aria-label="Progress" :value="progress" />
      <progress v-else aria-label="Progress" />
      <button type="button" class="button" @click="cancel">Cancel</button>
    </template>
  </div>
  <p v-if="problem" class="problem" role="alert">{{ withoutFlags(problem) }}</p>
</template>

<style scoped>
.primary {
  min-width: 90px;
}
progress {
  flex: 1;
  accent-color: var(--vp-c-brand-2);
}
</style>
