// Markup is refused: a header may hold "<br>" or "&amp;" of its own, and nothing would prove a guess right.

export const HTML_FAULT = "the message has HTML markup in it; copy it from the page as shown, not from its source";

export function startsWithHtml(text: string): boolean {
  return /^\s*(?:<\/?[a-z][^>]*>|&(?:[a-z]+|#x?[\da-f]+);)/i.test(text.slice(0, 1024));
}
