// Keeps a graph's ranking in step with the settings.
import type { Ranked, Settings } from "eigensite";
import { useRef } from "preact/hooks";
import { usePending } from "../session/pending";
import { effective } from "../session/settings";
import type { OpenGraph } from "./opener";

/** A ranking, and the settings behind it. */
interface Applied {
  /** The settings as the user chose them. */
  asked: Settings;
  /** The part of those that was run. */
  settings: Settings;
  ranked: Ranked;
}

export interface Ranking {
  /** The last ranking that succeeded. Refused settings leave it on show. */
  applied?: Applied;
  /** Why the newest settings were refused, if they were. */
  refusal?: Error;
  retry: () => void;
}

/** Ranks the graph, and again whenever the settings change. */
export function useRanking(
  { engine, catalogue }: OpenGraph,
  asked: Settings,
): Ranking {
  const settings = effective(asked, catalogue);
  const pending = usePending([settings], async () => {
    const ranked = await engine.rank(settings);
    return { asked, settings, ranked };
  });

  const applied = useRef<Applied | undefined>(undefined);
  if (pending.value) {
    applied.current = pending.value;
  }
  return {
    applied: applied.current,
    refusal: pending.error,
    retry: pending.retry,
  };
}
