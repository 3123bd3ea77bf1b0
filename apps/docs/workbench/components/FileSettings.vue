<script setup lang="ts">
import type { Table } from "@spoor/core";
import { computed } from "vue";
import { useSession } from "../session/create-session.js";
import type { FileInput, Item } from "../session/item.js";
import TableView from "./TableView.vue";

const props = defineProps<{ item: Item; source: FileInput }>();
const { read } = useSession();
const ROLES = { id: "Animal", time: "Time", x: "Longitude or x", y: "Latitude or y" };
const KINDS = { track: "a track", table: "a table", raster: "a raster", geometry: "shapes", model: "a model" };
const ORDERS = { dmy: "day, month, year", mdy: "month, day, year", ymd: "year, month, day" };
const settings = computed(() => props.source.settings);
const columns = computed(() => props.item.columns ?? []);
const hasRows = computed(() => props.item.payload?.kind === "track" || props.item.payload?.kind === "table");
const timeParts = computed(() => (settings.value.time ?? "").split(","));

function set(name: string, value: string): void {
  const entries = Object.entries({ ...settings.value, [name]: value.trim() }).filter(([, text]) => text !== "");
  read(props.item.id, { ...props.source, settings: Object.fromEntries(entries) });
}

const typed = (event: Event): string => (event.target as HTMLInputElement).value;
</script>

<template>
  <div class="fields">
    <template v-if="columns.length > 0 && settings.kind !== 'table'">
      <label v-for="(label, role) in ROLES" :key="role" class="field">
        <span>{{ label }}</span>
        <select :value="role === 'time' ? timeParts[0] : (settings[role] ?? '')" @change="set(role, typed($event))">
          <option value="">{{ (!settings[role] && item.understood?.[role]) || "work it out" }}</option>
          <option v-for="name in columns" :key="name" :value="name">{{ name }}</option>
        </select>
      </label>
      <label v-if="timeParts[0]" class="field">
        <span>Time of day</span>
        <select
          :value="timeParts[1] ?? ''"
          @change="set('time', [timeParts[0], typed($event)].filter(Boolean).join(','))"
        >
          <option value="">in the same column</option>
          <option v-for="name in columns" :key="name" :value="name">{{ name }}</option>
        </select>
      </label>
      <label class="field">
        <span>Date order</span>
        <select :value="settings.dateOrder ?? ''" @change="set('dateOrder', typed($event))">
          <option value="">work it out</option>
          <option v-for="(label, order) in ORDERS" :key="order" :value="order">{{ label }}</option>
        </select>
      </label>
      <label class="field">
        <span>Time zone</span>
        <input type="text" placeholder="UTC" :value="settings.timezone" @change="set('timezone', typed($event))">
      </label>
    </template>
    <label class="field">
      <span>CRS</span>
      <input type="text" placeholder="as EPSG:32632" :value="settings.crs" @change="set('crs', typed($event))">
    </label>
    <label v-if="/\.xlsx$/i.test(item.name)" class="field">
      <span>Sheet</span>
      <input type="text" placeholder="its name" :value="settings.sheet" @change="set('sheet', typed($event))">
    </label>
    <label v-if="item.payload?.kind === 'track' || settings.animal" class="field">
      <span>Only this animal</span>
      <input type="text" placeholder="all" :value="settings.animal" @change="set('animal', typed($event))">
    </label>
    <label v-if="item.preview || settings.categorical" class="field">
      <span>Values</span>
      <select :value="settings.categorical ?? ''" @change="set('categorical', typed($event))">
        <option value="">as the file says</option>
        <option value="true">are classes</option>
      </select>
    </label>
    <label class="field">
      <span>Read as</span>
      <select :value="settings.kind ?? ''" @change="set('kind', typed($event))">
        <option value="">work it out</option>
        <option v-for="(label, kind) in KINDS" :key="kind" :value="kind">{{ label }}</option>
      </select>
    </label>
  </div>
  <TableView v-if="hasRows" :table="item.payload as Table" :page-size="3" />
</template>

<style scoped>
.spoor .fields {
  grid-template-columns: 1fr 1fr;
  gap: 8px;
  font-size: 13px;
}
</style>
