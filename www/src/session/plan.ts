// The link plan that the view state chooses.
import type { PlanChoices, Review } from "eigensite";
import { clamp } from "../math";
import type { Pending } from "./pending";
import { useAnswer, useSession } from "./session";
import type { State } from "./state";

/** A link may ask for any number. */
const MOST_LINKS = 200;

export function planChoices(state: State): PlanChoices {
  return {
    pages: state.planPages,
    segment: state.planSegment,
    links: clamp(Math.round(state.planLinks), 1, MOST_LINKS),
    rejected: state.rejected,
  };
}

/** The plan, with the gains of the links that are accepted. */
export function useReview(): Pending<Review> {
  return useAnswer("review", planChoices(useSession().state));
}
