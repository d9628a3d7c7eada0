export { ArmourError, ErrorHandler, type Wipeable } from "@armour/errorhandler";
export type { Bytes, FieldMap, Fields, FieldsOf, JsonValue, Value } from "@armour/serializer";
export type { AbortOptions } from "./core/abort.js";
export { type ErrorCode, type ErrorReason, isArmourError } from "./core/errors.js";
export { fieldBytes, fieldText } from "./core/fields.js";
export type {
  Envelope,
  Message,
  MessageInput,
  MessageJson,
  ReadMessage,
  ReadOptions,
  Repair,
  RepairKind,
} from "./core/message.js";
export type { Pieces } from "./core/pieces.js";
export type { ReadEvent } from "./core/read/events.js";
export type { ReadInput, StreamInput } from "./core/read/source.js";
export { armour, armour as armor } from "./core/write/armour.js";
export { armourStream, type StreamValue } from "./core/write/armour-stream.js";
export { guessedParts } from "./mending/guesses.js";
export { type RepairEvent, repairStream } from "./mending/read/repair-stream.js";
export {
  type ReadResult,
  type UnarmourOptions,
  unarmour,
  unarmour as unarmor,
  unarmourAll,
  unarmourEach,
} from "./mending/read/unarmour.js";
export { type StreamOptions, unarmourStream } from "./mending/read/unarmour-stream.js";
export { type Salvaged, salvage } from "./mending/salvage/salvage.js";
export { salvageUnread } from "./mending/salvage/unread.js";
export { Armour, Armour as Armor, type PerlInput, type PerlMessage } from "./perl-interface.js";
