const LATIN_KEY = /^[ -~]/;

/** The letter of a shortcut. A layout in another script has no "z", so there it goes by the key's place. */
export function shortcutOf({ key, code }: Pick<KeyboardEvent, "key" | "code">): string {
  return (LATIN_KEY.test(key) ? key : code.replace("Key", "")).toLowerCase();
}
