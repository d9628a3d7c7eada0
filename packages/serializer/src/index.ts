export { FieldCollector } from "./collector.js";
export { deserialize } from "./deserialize.js";
export { Deserializer, type FieldSink } from "./deserializer.js";
export type { Bytes, FieldMap, Fields, FieldsOf, JsonValue, Value } from "./fields.js";
export type { Limits } from "./limits.js";
export { type FieldRecord, serialize, toRecords } from "./serialize.js";
