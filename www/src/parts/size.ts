// Measures an element, for what is drawn to fit it.
import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

export interface Measured<T> {
  /** Give this to the element as its `ref`. */
  ref: RefObject<T | null>;
  width: number;
  height: number;
}

/** An element's inner size, which is 0 by 0 until it is laid out. */
export function useSize<T extends HTMLElement>(): Measured<T> {
  const ref = useRef<T>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });

  useLayoutEffect(() => {
    function measure(): void {
      const width = ref.current?.clientWidth ?? 0;
      const height = ref.current?.clientHeight ?? 0;
      setSize({ width, height });
    }

    const observer = new ResizeObserver(() => requestAnimationFrame(measure));
    if (ref.current) {
      observer.observe(ref.current);
    }
    measure();
    return () => observer.disconnect();
  }, []);

  return { ref, ...size };
}
