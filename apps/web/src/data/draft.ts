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

/** Why nothing was written, by the id of the row at fault. */
export type Faults = Map<string, string>;
