// Turns a picture on the page into a file that stands alone: SVG, or PNG.
import { breathe } from "../../files";

const SVG = "http://www.w3.org/2000/svg";

/** What the style sheet gives a picture, each with the value that goes without saying. */
const STYLES = {
  fill: "",
  "fill-opacity": "1",
  stroke: "none",
  "stroke-width": "1px",
  "stroke-opacity": "1",
  "stroke-dasharray": "none",
  "stroke-linejoin": "miter",
  "paint-order": "normal",
};

/** What only makes sense in the app. */
const BEHAVIOUR = ["href", "class", "tabindex", "role", "style"];

const FONT_SIZE = 12;
const MARGIN = 16;
const LEGEND_LINE = 20;

/** Pixels in a PNG for each in the picture, if a canvas can hold so many. */
const SHARPNESS = 2;
const MAX_CANVAS_SIDE = 16_000;
const MAX_CANVAS_AREA = 16_000_000;
const STRIP_AREA = 1_000_000;

/** What XML cannot hold, even escaped. A site's titles may have any of it. */
const NOT_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export interface Standalone {
  svg: string;
  width: number;
  height: number;
}

/** The whole of a figure's picture, however it is zoomed, over its legend. */
export function standalone(figure: Element): Standalone {
  const original = figure.querySelector("svg");
  if (!original) {
    throw new Error("there is no picture yet");
  }
  const copy = styledCopy(original);
  const zoomed = original.querySelector<SVGGElement>(".zoomed");
  const box = (zoomed ?? original).getBBox();
  const keys = [...figure.querySelectorAll(".legend > li")];
  copy.append(...legend(keys, box));

  const legendWidth = Math.max(0, ...keys.map((key) => key.clientWidth));
  const x = Math.floor(box.x - MARGIN);
  const y = Math.floor(box.y - MARGIN);
  const width = Math.ceil(Math.max(box.width, legendWidth) + 2 * MARGIN);
  const height = Math.ceil(box.height + keys.length * LEGEND_LINE + 2 * MARGIN);
  const style = getComputedStyle(original);
  const fill = style.getPropertyValue("--card");
  copy.prepend(element("rect", { x, y, width, height, fill }));
  setAttributes(copy, {
    viewBox: `${x} ${y} ${width} ${height}`,
    width,
    height,
    "font-family": style.fontFamily,
    "font-size": FONT_SIZE,
  });

  const svg = new XMLSerializer().serializeToString(copy);
  return { svg: svg.replace(NOT_XML, "\ufffd"), width, height };
}

export async function toPng({ svg, width, height }: Standalone): Promise<Blob> {
  await breathe();
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();

  const scale = Math.min(
    SHARPNESS,
    MAX_CANVAS_SIDE / Math.max(width, height),
    Math.sqrt(MAX_CANVAS_AREA / (width * height)),
  );
  const canvas = document.createElement("canvas");
  canvas.width = Math.floor(width * scale);
  canvas.height = Math.floor(height * scale);
  // In strips, since a large tree at once would freeze the page.
  const context = canvas.getContext("2d", { willReadFrequently: true });
  const strip = Math.ceil(STRIP_AREA / canvas.width);
  for (let top = 0; context && top < canvas.height; top += strip) {
    await breathe();
    context.save();
    context.beginPath();
    context.rect(0, top, canvas.width, strip);
    context.clip();
    context.drawImage(image, 0, 0, canvas.width, canvas.height);
    context.restore();
    // Drawing is put off until pixels are asked for.
    context.getImageData(0, top, 1, 1);
  }

  const png = await new Promise<Blob | null>((done) => canvas.toBlob(done));
  if (!png) {
    throw new Error("this browser cannot make so large a PNG; save it as SVG");
  }
  return png;
}

function styledCopy(original: SVGSVGElement): SVGSVGElement {
  const copy = original.cloneNode(true) as SVGSVGElement;
  copy.querySelector(".zoomed")?.removeAttribute("transform");

  const copies = copy.querySelectorAll("*");
  for (const [index, part] of original.querySelectorAll("*").entries()) {
    const copied = copies.item(index);
    for (const name of BEHAVIOUR) {
      copied.removeAttribute(name);
    }
    if (part instanceof SVGGeometryElement || part.closest("text")) {
      const style = getComputedStyle(part);
      copyStyles(style, copied);
    }
  }
  return copy;
}

function copyStyles(style: CSSStyleDeclaration, target: Element): void {
  for (const [name, usual] of Object.entries(STYLES)) {
    const value = style.getPropertyValue(name);
    if (value !== usual) {
      target.setAttribute(name, value);
    }
  }
}

/** A dot and a label for each key, one under the other below `box`. */
function legend(keys: Element[], box: DOMRect): Element[] {
  return keys.flatMap((key, index) => {
    const style = getComputedStyle(key);
    const y = box.y + box.height + (index + 1) * LEGEND_LINE;
    const dot = element("circle", {
      cx: box.x + 5,
      cy: y - 4,
      r: 5,
      fill: style.getPropertyValue("--colour"),
    });
    const label = element("text", {
      x: box.x + 16,
      y,
      fill: style.color,
    });
    label.textContent = key.textContent;
    return [dot, label];
  });
}

type Attributes = Record<string, string | number>;

function element(name: string, attributes: Attributes): Element {
  const made = document.createElementNS(SVG, name);
  setAttributes(made, attributes);
  return made;
}

function setAttributes(target: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    target.setAttribute(name, String(value));
  }
}
