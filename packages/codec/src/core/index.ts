export { ArmourError } from "@armour/errorhandler";
export type { Bytes, FieldMap, Fields, FieldsOf, JsonValue, Value } from "@armour/serializer";
export type { AbortOptions } from "./abort.js";
export { type ErrorCode, type ErrorReason, isArmourError } from "./errors.js";
export { fieldBytes, fieldText } from "./fields.js";
export type {
  Envelope,
  Message,
  MessageInput,
  MessageJson,
  ReadLimits as ReadOptions,
  ReadMessage,
  Repair,
  RepairKind,
} from "./message.js";
export type { Pieces } from "./pieces.js";
export type { ReadEvent } from "./read/events.js";
export type { ReadInput, StreamInput } from "./read/source.js";
export { type StreamOptions, unarmour, unarmourAll, unarmourStream } from "./read/unarmour.js";
export { armour } from "./write/armour.js";
export { armourStream, type StreamValue } from "./write/armour-stream.js";
