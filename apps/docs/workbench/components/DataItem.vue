<script setup lang="ts">
import { computed } from "vue";
import { useSession } from "../session/create-session.js";
import { crsOf, type Item, noticesOf } from "../session/item.js";
import { filesOf } from "../session/repeat.js";
import { withoutFlags } from "../session/topics.js";
import DownloadButton from "./DownloadButton.vue";
import FileSettings from "./FileSettings.vue";
import NoticeList from "./NoticeList.vue";

const props = defineProps<{ item: Item }>();
const isPlainTable = computed(
  () => props.item.payload?.kind === "table" && props.item.source?.settings.kind === undefined && !props.item.origin,
);
/** Once open for a problem, the settings stay open while it is mended. */
const hasNeededHelp = computed<boolean>((before) => before || isPlainTable.value || props.item.problem !== undefined);
const { shown, show, remove } = useSession();
</script>

<template>
  <fieldset class="item" :aria-label="item.name">
    <div class="head">
      <input
        type="checkbox"
        title="Show on the map"
        :aria-label="`Show ${item.name} on the map`"
        :disabled="crsOf(item) === undefined"
        :checked="shown.has(item.id) && crsOf(item) !== undefined"
        @change="show(item.id, !shown.has(item.id))"
      >
      <strong>{{ item.name }}</strong>
      <button type="button" class="remove" title="Remove" :aria-label="`Remove ${item.name}`" @click="remove(item.id)">
        ×
      </button>
    </div>
    <p class="hint">{{ item.summary }}</p>
    <p v-if="item.problem" class="problem" role="alert">{{ withoutFlags(item.problem) }}</p>
    <p v-if="isPlainTable" class="hint">
      It has no columns that Spoor knows as coordinates. If it is a track, name them below.
    </p>
    <details v-if="item.source" :open="hasNeededHelp || undefined">
      <summary>How it was read{{ noticesOf(item).length > 0 ? ` (${noticesOf(item).length} to note)` : "" }}</summary>
      <div class="stack">
        <NoticeList :notices="noticesOf(item)" />
        <FileSettings :item="item" :source="item.source" />
      </div>
    </details>
    <DownloadButton
      v-else-if="!item.origin && item.payload?.kind === 'geometry'"
      :data="item.payload"
      :file="filesOf(item)[0]"
    />
  </fieldset>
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
