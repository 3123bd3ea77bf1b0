// The entry point of the worker threads.
export { doTask as default } from "./jobs/do-task.js";
