/** For what clean text never needs, such as a long pattern: it is made on first use, and not at every start. */
/* @__NO_SIDE_EFFECTS__ */
export function lazily<Made>(make: () => Made): () => Made {
  let made: Made | undefined;
  return () => {
    made ??= make();
    return made;
  };
}
