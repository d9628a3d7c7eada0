import { failure } from "./errors.js";

/** What a reader refuses with `LIMIT_EXCEEDED`. */
export interface Limits {
  /** The most bytes that the values may hold together. Default: 256 MiB. */
  maxContentBytes?: number;
  /** The most fields. Default: 1,000,000. */
  maxFields?: number;
}

export const DEFAULT_MAX_CONTENT_BYTES = 256 * 2 ** 20;
export const DEFAULT_MAX_FIELDS = 1_000_000;

export function limitOf(option: string, value: unknown, fallback: number): number {
  if (value === undefined) return fallback;
  if (typeof value === "number" && value >= 0) return value;
  throw failure("bad-argument", `${option} must be a number, zero or more`);
}

/** The fixed limits on names. The writer keeps them too, so that nothing is written that cannot be read. */
export function checkNameBytes(field: number, size: number, total: number): void {
  if (size > 2 ** 16) {
    throw failure("names-too-long", `the name of field ${field} is past the fixed limit of 64 KiB`);
  }
  if (total > 2 ** 26) {
    throw failure("names-too-long", "the field names together are past the fixed limit of 64 MiB");
  }
}
