// Zooms and pans a picture. It moves the element itself, so that a drag draws
// nothing again.
import { type Selection, select } from "d3-selection";
import { zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import { clamp } from "../../math";

const LEAST_SCALE = 0.05;
const GREATEST_SCALE = 8;

/** The room that is kept between the frame and what is brought into it. */
const MARGIN = 20;

export class Camera {
  private readonly svg: SVGSVGElement;
  private readonly content: SVGGElement;
  private readonly target: Selection<SVGSVGElement, unknown, null, undefined>;
  private readonly behaviour = zoom<SVGSVGElement, unknown>();

  constructor(svg: SVGSVGElement, content: SVGGElement) {
    this.svg = svg;
    this.content = content;
    this.target = select(svg);
    this.behaviour
      .scaleExtent([LEAST_SCALE, GREATEST_SCALE])
      .extent(() => [
        [0, 0],
        [this.frame().width, this.frame().height],
      ])
      .clickDistance(4)
      .on("zoom", ({ transform }) => {
        content.setAttribute("transform", String(transform));
      });
    // A double click would zoom as it opens and closes a branch.
    this.target.call(this.behaviour).on("dblclick.zoom", null);
  }

  zoomBy(factor: number): void {
    this.behaviour.scaleBy(this.target, factor);
  }

  /** Moves the picture by so many pixels of the screen. */
  pan(x: number, y: number): void {
    const { k: scale } = zoomTransform(this.svg);
    this.shift(x / scale, y / scale);
  }

  /** Moves the picture by so many of its own units. */
  shift(x: number, y: number): void {
    this.behaviour.translateBy(this.target, x, y);
  }

  /**
   * Shows the whole picture. One that would then be smaller than `leastScale`
   * is shown from its left edge.
   */
  fit(leastScale = LEAST_SCALE): void {
    const frame = this.frame();
    const box = this.content.getBBox();
    const across = (frame.width - 2 * MARGIN) / box.width;
    const down = (frame.height - 2 * MARGIN) / box.height;
    const scale = clamp(Math.min(across, down), leastScale, 1);
    const left = Math.max(MARGIN, (frame.width - scale * box.width) / 2);
    const top = (frame.height - scale * box.height) / 2;
    const transform = zoomIdentity
      .translate(left, top)
      .scale(scale)
      .translate(-box.x, -box.y);
    this.behaviour.transform(this.target, transform);
  }

  /** Pans as little as brings a part of the picture into the frame. */
  reveal(part: Element): void {
    const frame = this.frame();
    const box = part.getBoundingClientRect();
    this.pan(
      Math.max(
        frame.left + MARGIN - box.left,
        Math.min(0, frame.right - MARGIN - box.right),
      ),
      Math.max(
        frame.top + MARGIN - box.top,
        Math.min(0, frame.bottom - MARGIN - box.bottom),
      ),
    );
  }

  private frame(): DOMRect {
    return this.svg.getBoundingClientRect();
  }
}
