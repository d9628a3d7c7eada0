export { FieldCollector } from "./collector.js";
export { deserialize } from "./deserialize.js";
export { Deserializer, type FieldSink } from "./deserializer.js";
export type { Limits } from "./limits.js";
export { type FieldRecord, type Fields, serialize, toRecords, type Value } from "./serialize.js";
