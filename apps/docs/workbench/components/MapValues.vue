<script setup lang="ts">
defineProps<{ found: readonly { name: string; values: string[][] }[] }>();
defineEmits<{ close: [] }>();
</script>

<template>
  <div class="values" role="status" aria-label="Values at the click">
    <button type="button" aria-label="Close" @click="$emit('close')">×</button>
    <template v-for="({ name, values }, k) in found" :key="k">
      <strong>{{ name }}</strong>
      <dl>
        <template v-for="([ label, value ], j) in values" :key="j">
          <dt>{{ label }}</dt>
          <dd>{{ value }}</dd>
        </template>
      </dl>
    </template>
    <span v-if="found.length === 0">Nothing lies here.</span>
  </div>
</template>

<style scoped>
.values {
  position: absolute;
  z-index: 1000;
  top: 10px;
  right: 10px;
  width: min(270px, 70%);
  max-height: calc(100% - 20px);
  padding: 8px 10px;
  overflow-y: auto;
  border-radius: 8px;
  background: var(--vp-c-bg);
  box-shadow: var(--vp-shadow-2);
  font-size: 12.5px;
  overflow-wrap: anywhere;
}
button {
  float: right;
  width: 20px;
  font-size: 18px;
  line-height: 1;
}
dl {
  display: grid;
  grid-template-columns: fit-content(45%) 1fr;
  gap: 0 10px;
  margin: 2px 0 8px;
}
dt {
  color: var(--vp-c-text-2);
}
dd {
  margin: 0;
}
</style>
