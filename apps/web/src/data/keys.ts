const LATIN_KEY = /^[ -~]/;
const MENU_STEPS: Record<string, "undo" | "redo"> = { historyUndo: "undo", historyRedo: "redo" };

/** Which way the user asks to go through the history, if either: by its keys, or from the browser's menu. */
export function stepOf(event: KeyboardEvent | InputEvent): "undo" | "redo" | undefined {
  if ("inputType" in event) return MENU_STEPS[event.inputType];
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return undefined;
  // A layout in another script has no "z", so there it goes by the key's place.
  const letter = (LATIN_KEY.test(event.key) ? event.key : event.code.replace("Key", "")).toLowerCase();
  if (letter === "z") return event.shiftKey ? "redo" : "undo";
  return letter === "y" && event.ctrlKey ? "redo" : undefined;
}
