// A message that is being written, as it is handed to the worker.

/** A header or a field. `id` names its row on the page. */
export interface Entry<Value> {
  id: string;
  name: string;
  value: Value;
}

export interface Draft {
  object: string | undefined;
  compress: boolean;
  headers: Entry<string>[];
  fields: Entry<string | ArrayBuffer>[];
}

/** What is wrong with a row, and which of its inputs holds that. The label counts as a name. */
export interface Fault {
  part: "name" | "value";
  words: string;
  /** An error keeps the message from being written. */
  level: "error" | "warning";
}

/** By the id of the row at fault. */
export type Faults = Map<string, Fault>;

export interface Written {
  /** Empty if there are errors. */
  text: string;
  faults: Faults;
  /** Why a reader will refuse the text, though the format allows it. */
  warning?: string | undefined;
}
