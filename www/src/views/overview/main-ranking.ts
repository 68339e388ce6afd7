// Facts about the main ranking, which the overview's wording depends on.
import type { Algorithm } from "eigensite";
import type { Session } from "../../session/session";
import { findAlgorithm } from "../../session/settings";

export function mainAlgorithm({
  catalogue,
  ranked,
}: Session): Algorithm | undefined {
  return findAlgorithm(catalogue, ranked.columns[0]?.algorithm);
}

/** Whether its scores sum to 1, and so can be shown as percentages. */
export function scoresAreShares(session: Session): boolean {
  const algorithm = mainAlgorithm(session);
  const chosenScale = session.settings.options?.scale;
  if (chosenScale && algorithm?.parameters.includes("scale")) {
    return chosenScale === "sum";
  }
  return algorithm?.scale === "sum";
}

/** How many seeds it starts from. One that takes labels may choose its own. */
export function seedCount(session: Session): number {
  const parameters = mainAlgorithm(session)?.parameters ?? [];
  if (parameters.includes("labels") || !parameters.includes("seeds")) {
    return 0;
  }
  return session.settings.options?.seeds?.length ?? 0;
}
