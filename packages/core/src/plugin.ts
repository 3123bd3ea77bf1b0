// What a plugin or a host needs to declare and list analyses. It loads none of the kernel's heavy parts.
export type { Notice } from "./errors/notice.js";
export { isSpoorError, SpoorError } from "./errors/spoor-error.js";
export type {
  Analysis,
  Input,
  Inputs,
  InputValue,
  Output,
  Outputs,
  OutputValues,
  RunContext,
  Split,
} from "./registry/analysis.js";
export { defineAnalysis } from "./registry/analysis.js";
export type { Plugin, RegisteredAnalysis, Registry } from "./registry/create-registry.js";
export { createRegistry, PLUGIN_API_VERSION } from "./registry/create-registry.js";
export type { Data, DataByType, DataKind, ModelDocument } from "./registry/data.js";
export type { ByteSink, ByteSource, FormatOptions, Reader, Writer } from "./registry/formats.js";
export type { Parameter, Parameters, ParameterValue, ParameterValues } from "./registry/parameters.js";
export { flagName, resolveParameters } from "./registry/parameters.js";
