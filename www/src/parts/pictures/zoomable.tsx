// A picture that fills its parent, and can be zoomed and panned by mouse, touch
// and keyboard.
import type { ComponentChildren, JSX, RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Camera } from "./camera";

const ZOOM_STEP = 1.4;
const PAN_STEP = 60;

const KEYS: Record<string, (camera: Camera) => void> = {
  "+": (camera) => camera.zoomBy(ZOOM_STEP),
  "=": (camera) => camera.zoomBy(ZOOM_STEP),
  "-": (camera) => camera.zoomBy(1 / ZOOM_STEP),
  "0": (camera) => camera.fit(),
  ArrowLeft: (camera) => camera.pan(PAN_STEP, 0),
  ArrowRight: (camera) => camera.pan(-PAN_STEP, 0),
  ArrowUp: (camera) => camera.pan(0, PAN_STEP),
  ArrowDown: (camera) => camera.pan(0, -PAN_STEP),
};

const BUTTONS = [
  { key: "+", text: "+", label: "Zoom in" },
  { key: "-", text: "−", label: "Zoom out" },
  { key: "0", text: "Fit", label: "Fit the whole map" },
];

interface ZoomableProps {
  /** What the picture shows, for those who cannot see it. */
  label: string;
  /** It is set before the parent's layout effects run. */
  camera: RefObject<Camera | null>;
  children: ComponentChildren;
}

export function Zoomable({
  label,
  camera,
  children,
}: ZoomableProps): JSX.Element {
  const svg = useRef<SVGSVGElement>(null);
  const content = useRef<SVGGElement>(null);

  useLayoutEffect(() => {
    if (svg.current && content.current) {
      camera.current = new Camera(svg.current, content.current);
    }
  }, []);

  function press(key: string): void {
    if (camera.current) {
      KEYS[key]?.(camera.current);
    }
  }

  function onKeyDown(event: KeyboardEvent): void {
    const isBrowsers = event.ctrlKey || event.metaKey || event.altKey;
    if (event.key in KEYS && !isBrowsers) {
      event.preventDefault();
      press(event.key);
    }
  }

  function revealFocus({ target }: FocusEvent): void {
    if (target instanceof SVGElement && target.matches(":focus-visible")) {
      camera.current?.reveal(target);
    }
  }

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it hears the keys of the buttons and links inside
    <div class="zoomable" onKeyDown={onKeyDown} onFocusIn={revealFocus}>
      <div class="zoom-buttons">
        {BUTTONS.map((button) => (
          <button
            key={button.key}
            type="button"
            aria-label={button.label}
            title={`${button.label} (${button.key}). Arrow keys pan.`}
            onClick={() => press(button.key)}
          >
            {button.text}
          </button>
        ))}
      </div>
      <svg ref={svg} aria-label={label}>
        <g ref={content} class="zoomed">
          {children}
        </g>
      </svg>
    </div>
  );
}
