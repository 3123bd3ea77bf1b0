<script setup lang="ts">
import { formatTime, makeFeatures, type Position } from "@spoor/core";
import type { ColorKey } from "@spoor/plot";
import { useData } from "vitepress";
import { computed, onMounted, onUnmounted, ref, shallowRef, watch } from "vue";
import { problemOf } from "../engine/create-engine.js";
import { createMap, timeSpan, type WorkbenchMap } from "../map/create-map.js";
import { createPlane } from "../map/plane.js";
import { outline, stackItems } from "../map/scene.js";
import { SKETCH_KINDS, type SketchKind, sketchGeometry } from "../map/sketch.js";
import { useSession } from "../session/create-session.js";
import { crsOf, type Item } from "../session/item.js";
import FramePlayer from "./FramePlayer.vue";
import MapLegend from "./MapLegend.vue";
import MapValues from "./MapValues.vue";

const TRACK_FRAMES = 1001;
const { items, shown, clerk, problem, addShape } = useSession();
const { isDark } = useData();
const element = ref<HTMLElement>();
const keys = shallowRef<ColorKey[]>([]);
const found = shallowRef<Awaited<ReturnType<WorkbenchMap["probe"]>> | null>(null);
const sketch = shallowRef<{ kind: SketchKind; points: Position[] } | null>(null);
const [hasBasemap, trackFrame, rasterFrame] = [ref(false), ref(0), ref(0)];
let map: WorkbenchMap | undefined;
let fitted = "";

const wanted = computed<Item[]>((before) => {
  const now = items.value.filter((item) => shown.value.has(item.id) && crsOf(item) !== undefined);
  return before?.length === now.length && now.every((item, k) => item === before[k]) ? before : now;
});
const isGlobe = computed(
  () =>
    wanted.value.every((item) => crsOf(item)) ||
    wanted.value.some((item) => item.payload?.kind === "track" && crsOf(item)),
);
// On the plain plane everything is drawn in its own coordinates, as analyses take a track with no CRS to be in its map's.
const leftOut = computed(() => wanted.value.filter((item) => (isGlobe.value ? !crsOf(item) : crsOf(item)?.isLonLat)));
const scene = computed(() => stackItems(wanted.value.filter((item) => !leftOut.value.includes(item))));
const span = computed(() => timeSpan(scene.value));
const time = computed(() => {
  if (!span.value || trackFrame.value === 0) return null;
  return span.value[0] + ((span.value[1] - span.value[0]) * (trackFrame.value - 1)) / (TRACK_FRAMES - 2);
});
const topRaster = computed(() => scene.value.findLastIndex(({ layer }) => layer.type === "raster"));
const series = computed(() => scene.value[topRaster.value]?.item.preview?.layers ?? []);
const layerCaption = computed(() => {
  const layer = series.value[rasterFrame.value];
  return layer?.time === undefined ? (layer?.name ?? "") : formatTime(layer.time).replace("T00:00:00Z", "");
});

/** The longitude of the first thing on the map, rounded so that it seldom changes. */
function meridian(): number {
  const [first] = scene.value;
  if (!first || !isGlobe.value) return 0;
  const move = createPlane(true, 0).from(crsOf(first.item) ?? null);
  const longitude =
    outline(first)
      .map(([x, y]) => move(x, y)[0])
      .find(Number.isFinite) ?? 0;
  return Math.abs(longitude) > 120 ? 180 * Math.sign(longitude) : 0;
}

function draw(): void {
  const plane = createPlane(isGlobe.value, meridian());
  if (map?.plane.name !== plane.name) {
    map?.remove();
    map = createMap(element.value as HTMLElement, plane, click);
    fitted = "";
  }
  map.draw([], "light");
  // The view follows files and results, and stays where it is for a drawn shape.
  const data = scene.value.filter(({ item }) => item.source || item.origin);
  const signature = JSON.stringify(data.map(({ item }) => [item.id, item.source?.settings]));
  if (signature !== fitted && scene.value.length > 0) {
    map.fit(scene.value);
    fitted = signature;
  }
  keys.value = map.draw(scene.value, isDark.value ? "dark" : "light");
  map.setBasemap(hasBasemap.value);
  [found.value, trackFrame.value, rasterFrame.value] = [null, 0, 0];
}

function finish(): void {
  const geometry = sketch.value && sketchGeometry(sketch.value.kind, sketch.value.points);
  if (sketch.value && geometry) addShape(sketch.value.kind, makeFeatures([{ geometry }], { crs: map?.plane.crs }));
  sketch.value = null;
}

async function click(x: number, y: number): Promise<void> {
  if (sketch.value) {
    sketch.value = { ...sketch.value, points: [...sketch.value.points, [x, y]] };
    if (sketch.value.kind === "extent" && sketch.value.points.length === 2) finish();
    return;
  }
  try {
    found.value = (await map?.probe(x, y, clerk)) ?? null;
  } catch (error) {
    problem.value = problemOf(error);
  }
}

onMounted(draw);
onUnmounted(() => map?.remove());
watch([scene, isDark], draw);
watch(time, () => map?.showTime(time.value));
watch(hasBasemap, () => map?.setBasemap(hasBasemap.value));
watch(sketch, (now) => map?.setDraft(now?.points ?? [], now && sketchGeometry(now.kind, now.points)));
watch(rasterFrame, () => {
  if (map && series.value.length > 1) keys.value = map.showLayer(topRaster.value, rasterFrame.value);
});
</script>

<template>
  <div class="row bar">
    <template v-if="sketch">
      <span>{{ sketch.kind === "extent" ? "Click two opposite corners." : "Click each point in turn." }}</span>
      <button
        v-if="sketch.kind !== 'extent'"
        type="button"
        class="button small primary"
        :disabled="!sketchGeometry(sketch.kind, sketch.points)"
        @click="finish"
      >
        Finish
      </button>
      <button type="button" class="button small" @click="sketch = null">Discard</button>
    </template>
    <template v-else>
      <button type="button" class="button small" @click="map?.fit(scene)">Zoom to data</button>
      <button
        v-for="kind in SKETCH_KINDS"
        :key="kind"
        type="button"
        class="button small"
        @click="sketch = { kind, points: [] }"
      >
        Draw {{ kind }}
      </button>
    </template>
    <label class="online" title="Fetches tiles from OpenStreetMap, whose servers then see which area you look at">
      <input v-model="hasBasemap" type="checkbox" :disabled="!isGlobe">
      Online basemap
    </label>
  </div>
  <div class="stage" :class="{ drawing: sketch }">
    <div ref="element" class="canvas" />
    <p v-if="scene.length === 0 && !hasBasemap" class="empty hint">Tracks, maps and ranges appear here.</p>
    <MapValues v-if="found" :found="found" @close="found = null" />
  </div>
  <div v-if="wanted.length > 0" class="stack bar">
    <MapLegend :keys="keys" />
    <p v-for="item in leftOut" :key="item.id" class="hint">
      {{ item.name }} is not drawn: give a CRS to the files that have none.
    </p>
    <FramePlayer
      v-if="span"
      v-model="trackFrame"
      name="Time"
      :frames="TRACK_FRAMES"
      :milliseconds-per-frame="50"
      :caption="time === null ? 'Whole tracks' : `${formatTime(time).slice(0, 16).replace('T', ' ')} UTC`"
    />
    <FramePlayer
      v-if="series.length > 1"
      v-model="rasterFrame"
      name="Layer"
      :frames="series.length"
      :milliseconds-per-frame="600"
      :caption="layerCaption"
    />
  </div>
</template>

<style scoped>
.bar {
  padding: 10px 12px;
}
.online {
  margin-left: auto;
  font-size: 13px;
}
.stage {
  position: relative;
  z-index: 0;
  border-block: 1px solid var(--vp-c-divider);
}
.stage .canvas {
  height: clamp(320px, 54vh, 680px);
  background: var(--vp-c-bg-alt);
  font: inherit;
}
.drawing .canvas {
  cursor: crosshair;
}
.spoor .empty {
  position: absolute;
  inset: 48% 0 auto;
  text-align: center;
  pointer-events: none;
}
.canvas :deep(:is(.leaflet-bar a, .leaflet-control-scale-line)) {
  background: var(--vp-c-bg);
  color: var(--vp-c-text-1);
  text-shadow: none;
}
</style>
