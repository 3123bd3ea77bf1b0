<script setup lang="ts">
import { computed, onMounted, ref, watch } from "vue";
import { chooseInputs, isUsual } from "../session/choose-inputs.js";
import { useSession } from "../session/create-session.js";
import { extentText } from "../session/drawn-extent.js";
import { crsOf, fits, type Item } from "../session/item.js";
import { labelOf, topicOf } from "../session/topics.js";
import ParameterField from "./ParameterField.vue";
import RunButton from "./RunButton.vue";

const FIELDS_IN_VIEW = 3;
const { catalogue, items, problem, run } = useSession();
const id = ref("homerange");
const chosen = ref<Record<string, number[]>>({});
const typed = ref<Record<string, string>>({});
/** The inputs that the user picked, which new data must not change. */
const picked = new Set<string>();

const analysis = computed(() => catalogue.value.analyses.find((entry) => entry.id === id.value));
const plugins = computed(() => [...new Set(catalogue.value.analyses.map((entry) => entry.package))]);
const fields = computed(() => {
  const all = Object.entries(analysis.value?.parameters ?? {});
  const first = all.filter(([, { required }], k) => required || k < FIELDS_IN_VIEW);
  return { first, more: all.filter((field) => !first.includes(field)) };
});
const inputs = computed(() =>
  Object.entries(analysis.value?.inputs ?? {}).filter(
    ([name, input]) => isUsual(name, input) || items.value.some((item) => fits(item, input.type)),
  ),
);
const shapes = computed(() => items.value.filter((item) => fits(item, "geometry")));

onMounted(() => {
  id.value = location.hash.slice(1) || id.value;
});
watch(analysis, () => {
  picked.clear();
  [chosen.value, typed.value, problem.value] = [{}, {}, ""];
});
watch([analysis, items], () => {
  if (!analysis.value) return;
  const kept = [...picked].map((name) => [name, chosen.value[name]]);
  chosen.value = { ...chooseInputs(analysis.value, items.value), ...Object.fromEntries(kept) };
});

function pick(name: string, ids: number[]): void {
  picked.add(name);
  chosen.value[name] = ids;
}

function toggle(name: string, item: number): void {
  const ids = chosen.value[name] ?? [];
  pick(name, ids.includes(item) ? ids.filter((other) => other !== item) : [...ids, item]);
}

function takeExtent({ payload }: Item): void {
  const [first] = Object.values(chosen.value).flat();
  const input = items.value.find((item) => item.id === first);
  if (payload?.kind === "geometry") typed.value.extent = extentText(payload, input && crsOf(input));
}
</script>

<template>
  <form class="stack" @submit.prevent="analysis && run(analysis, chosen, typed)">
    <select v-model="id" aria-label="Analysis">
      <optgroup v-for="plugin in plugins" :key="plugin" :label="topicOf(plugin)">
        <option
          v-for="entry in catalogue.analyses.filter((other) => other.package === plugin)"
          :key="entry.id"
          :value="entry.id"
        >
          {{ entry.title }}
        </option>
      </optgroup>
    </select>
    <template v-if="analysis">
      <p class="hint">{{ analysis.summary }}</p>
      <fieldset v-for="[ name, input ] in inputs" :key="`${id} ${name}`" class="field" :aria-label="labelOf(name)">
        <span>{{ labelOf(name) }}</span>
        <span v-if="!items.some((item) => fits(item, input.type))" class="hint">
          <em>{{ input.optional ? "Optional" : "Needed" }}, and there is no {{ input.type }} among the data yet.</em>
        </span>
        <template v-else-if="input.multiple">
          <label v-for="item in items.filter((other) => fits(other, input.type))" :key="item.id">
            <input type="checkbox" :checked="chosen[name]?.includes(item.id)" @change="toggle(name, item.id)">
            {{ item.name }}
          </label>
        </template>
        <select
          v-else
          :aria-label="labelOf(name)"
          :value="chosen[name]?.[0] ?? 0"
          @change="pick(name, [Number(($event.target as HTMLSelectElement).value)])"
        >
          <option :value="0">none</option>
          <option v-for="item in items.filter((other) => fits(other, input.type))" :key="item.id" :value="item.id">
            {{ item.name }}
          </option>
        </select>
        <span class="hint">{{ input.description }}</span>
      </fieldset>
      <ParameterField
        v-for="[ name, parameter ] in fields.first"
        :key="`${id} ${name}`"
        v-model="typed[name]"
        :name="name"
        :parameter="parameter"
      />
      <div v-if="analysis.parameters.extent?.type === 'numbers'" class="row">
        <button v-for="shape in shapes" :key="shape.id" type="button" class="button small" @click="takeExtent(shape)">
          Extent of {{ shape.name }}
        </button>
      </div>
      <details v-if="fields.more.length > 0" :key="id">
        <summary>More options ({{ fields.more.length }})</summary>
        <div class="stack">
          <ParameterField
            v-for="[ name, parameter ] in fields.more"
            :key="name"
            v-model="typed[name]"
            :name="name"
            :parameter="parameter"
          />
        </div>
      </details>
    </template>
    <div class="stack footer"><RunButton :is-ready="analysis !== undefined" /></div>
  </form>
</template>

<style scoped>
.footer {
  position: sticky;
  bottom: 0;
  margin-block: -4px -12px;
  padding-block: 8px 12px;
  background: var(--vp-c-bg-soft);
}
</style>
