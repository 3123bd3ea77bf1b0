<script setup lang="ts">
import { useSession } from "../session/create-session.js";
import { crsOf, type Item, noticesOf } from "../session/item.js";
import { filesOf } from "../session/repeat.js";
import Download from "./Download.vue";
import FileSettings from "./FileSettings.vue";
import Notices from "./Notices.vue";

defineProps<{ item: Item }>();
const { shown, show, remove } = useSession();
</script>

<template>
  <div class="item" role="group" :aria-label="item.name">
    <div class="head">
      <input
        type="checkbox"
        title="Show on the map"
        :aria-label="`Show ${item.name} on the map`"
        :disabled="crsOf(item) === undefined"
        :checked="shown.has(item.id) && crsOf(item) !== undefined"
        @change="show(item.id, !shown.has(item.id))"
      />
      <strong>{{ item.name }}</strong>
      <button type="button" class="remove" title="Remove" :aria-label="`Remove ${item.name}`" @click="remove(item.id)">×</button>
    </div>
    <p class="hint">{{ item.summary }}</p>
    <p v-if="item.problem" class="problem" role="alert">{{ item.problem }}</p>
    <details v-if="item.source" :open="item.problem ? true : undefined">
      <summary>How it was read{{ noticesOf(item).length > 0 ? ` (${noticesOf(item).length} to note)` : "" }}</summary>
      <div class="stack">
        <Notices :notices="noticesOf(item)" />
        <FileSettings :item="item" :source="item.source" />
      </div>
    </details>
    <Download v-else-if="!item.origin && item.payload?.kind === 'geometry'" :data="item.payload" :file="filesOf(item)[0]" />
  </div>
</template>

<style scoped>
.item {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 4px;
  padding: 8px 10px;
  border-radius: 8px;
  background: var(--vp-c-bg);
}
.head {
  display: flex;
  align-items: center;
  gap: 6px;
}
strong {
  flex: 1;
  font-weight: 600;
  overflow-wrap: anywhere;
}
.remove {
  width: 24px;
  color: var(--vp-c-text-2);
  font-size: 18px;
}
summary {
  font-size: 12.5px;
}
</style>
