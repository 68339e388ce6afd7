// Whether the URL leads to the playground, which needs no open graph.
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { fromFragment } from "../session/fragment";
import { PLAYGROUND_TAB } from "../views/playground/state";

export interface Route {
  isPlayground: boolean;
  /** The fragment of the view from which the playground was entered. */
  back: string;
}

function leadsToPlayground(): boolean {
  return fromFragment({ tab: "" }).tab === PLAYGROUND_TAB;
}

export function useRoute(): Route {
  const [, setVisits] = useState(0);
  const back = useRef("#");

  useLayoutEffect(() => {
    function follow({ oldURL }: HashChangeEvent): void {
      const { hash } = new URL(oldURL);
      if (!hash.includes(`tab=${PLAYGROUND_TAB}`)) {
        back.current = hash || "#";
      }
      setVisits((visits) => visits + 1);
    }
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);

  return { isPlayground: leadsToPlayground(), back: back.current };
}
