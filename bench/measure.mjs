// Measures one workload in a process of its own, so that peak memory is its own: node measure.mjs FILE ID SCALE FOLDER
const [file, id, scale, folder] = process.argv.slice(2);
const workload = (await import(`./workloads/${file}`)).default.find((entry) => entry.id === id);
const input = await workload.prepare({ scale: Number(scale), folder });
const times = [];
let result;
// The first run warms the compiler, as the peers' processes are warm too.
for (let run = 0; run < 6 && (run < 2 || times[0] < 3); run++) {
  result = undefined;
  globalThis.gc?.();
  const start = performance.now();
  result = await workload.run(input);
  times.push((performance.now() - start) / 1000);
}
const megabytes = process.resourceUsage().maxRSS / 1024;
const warm = times.slice(1).sort((a, b) => a - b);
const check = Array.from((await workload.check?.(result, input)) ?? []);
console.log(JSON.stringify({ seconds: warm[warm.length >> 1], firstSeconds: times[0], megabytes, check }));
