// Fits text into pictures, where SVG would let it run over.

/** As the style sheet has it. */
const FONT = "12px Inter, system-ui, sans-serif";

/** No label has room for more, and a title may be very long. */
const MOST_LETTERS = 80;

let ruler: CanvasRenderingContext2D | null | undefined;

export function textWidth(text: string): number {
  if (ruler === undefined) {
    ruler = document.createElement("canvas").getContext("2d");
    if (ruler) {
      ruler.font = FONT;
    }
  }
  return ruler?.measureText(text).width ?? 7 * text.length;
}

/** The text, with its middle left out if need be, since URLs differ at both ends. */
export function fitted(text: string, width: number): string {
  const letters = [...text];
  const keeping = (count: number): string => {
    const start = letters.slice(0, Math.floor(count / 2)).join("");
    const end = letters.slice(letters.length - Math.ceil(count / 2)).join("");
    return `${start}…${end}`;
  };

  let kept = Math.min(letters.length, MOST_LETTERS);
  let shown = kept < letters.length ? keeping(kept) : text;
  while (kept > 0 && textWidth(shown) > width) {
    kept = Math.min(kept - 1, Math.floor((kept * width) / textWidth(shown)));
    shown = keeping(Math.max(0, kept));
  }
  return shown;
}
