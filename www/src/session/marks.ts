// Marks on pages, which the settings hold as seeds and as good and bad labels.
import type { Settings } from "eigensite";
import { withAlgorithm, withOptions } from "./settings";

export type Mark = "seed" | "trusted" | "spam";

export function hasMark(settings: Settings, page: string, mark: Mark): boolean {
  if (mark === "seed") {
    const seeds = settings.options?.seeds ?? [];
    return seeds.some(([name]) => name === page);
  }

  const labels = settings.options?.labels ?? [];
  const isTrusted = mark === "trusted";
  return labels.some(([name, isGood]) => name === page && isGood === isTrusted);
}

/**
 * Marks or unmarks a page, and switches the rankings that depend on such marks
 * on or off.
 */
export function toggleMark(
  settings: Settings,
  page: string,
  mark: Mark,
): Settings {
  if (mark === "seed") {
    return toggleSeed(settings, page);
  }
  return toggleLabel(settings, page, mark);
}

function toggleSeed(settings: Settings, page: string): Settings {
  const seeds =
    settings.options?.seeds?.filter(([name]) => name !== page) ?? [];
  if (hasMark(settings, page, "seed")) {
    return withOptions(settings, { seeds });
  }

  seeds.push([page, 1]);
  return withOptions(withAlgorithm(settings, "pagerank", true), { seeds });
}

function toggleLabel(
  settings: Settings,
  page: string,
  mark: "trusted" | "spam",
): Settings {
  const labels =
    settings.options?.labels?.filter(([name]) => name !== page) ?? [];
  if (!hasMark(settings, page, mark)) {
    labels.push([page, mark === "trusted"]);
  }

  const hasTrusted = labels.some(([, isGood]) => isGood === true);
  const hasSpam = labels.some(([, isGood]) => isGood === false);
  let next = withAlgorithm(settings, "trustrank", hasTrusted);
  next = withAlgorithm(next, "spam-mass", hasTrusted);
  next = withAlgorithm(next, "anti-trustrank", hasSpam);
  return withOptions(next, { labels });
}
