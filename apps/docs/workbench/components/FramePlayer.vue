<script setup lang="ts">
import { onUnmounted, ref } from "vue";

const props = defineProps<{ name: string; frames: number; millisecondsPerFrame: number; caption: string }>();
const frame = defineModel<number>({ required: true });
const timer = ref(0);

function pause(): void {
  clearInterval(timer.value);
  timer.value = 0;
}

function play(): void {
  timer.value = window.setInterval(() => {
    frame.value = (frame.value + 1) % props.frames;
  }, props.millisecondsPerFrame);
}

onUnmounted(pause);
</script>

<template>
  <fieldset class="row" :aria-label="name">
    <button type="button" class="button small play" @click="timer ? pause() : play()">
      {{ timer ? "Pause" : "Play" }}
    </button>
    <input
      v-model.number="frame"
      type="range"
      min="0"
      :max="frames - 1"
      :aria-label="name"
      :aria-valuetext="caption"
      @input="pause"
    >
    <output class="hint" aria-live="off">{{ caption }}</output>
  </fieldset>
</template>

<style scoped>
.play {
  width: 60px;
}
input {
  flex: 1;
  min-width: 60px;
}
output {
  min-width: 125px;
  font-variant-numeric: tabular-nums;
}
</style>
