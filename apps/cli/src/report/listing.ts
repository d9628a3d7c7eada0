/** With the error above them, these fit a terminal of 24 lines. */
const MAX_ROWS = 20;

/** The first rows of a list that may be very long, for the end of a hint. */
export class Listing {
  count = 0;
  #rows = "";

  add(row: string): void {
    if (++this.count <= MAX_ROWS) this.#rows += `\n  ${row}`;
  }

  toString(): string {
    return this.count > MAX_ROWS ? `${this.#rows}\n  and ${this.count - MAX_ROWS} more` : this.#rows;
  }
}
