// The settings that are not the usual ones, each with a way to take it back.
import type { JSX } from "preact";
import { type Chip, Chips } from "../../parts/chips";
import { useSession } from "../../session/session";
import {
  algorithmsOf,
  findAlgorithm,
  withAlgorithm,
} from "../../session/settings";

export function Departures(): JSX.Element | null {
  const { catalogue, ranked, settings, state, update } = useSession();
  const chips: Chip[] = [];

  for (const [index, name] of algorithmsOf(settings).entries()) {
    const label = findAlgorithm(catalogue, name)?.label ?? name;
    if (name !== "pagerank") {
      chips.push({
        text: index === 0 ? `Ranked by ${label}` : `Also ${label}`,
        remove: () =>
          update({ settings: withAlgorithm(state.settings, name, false) }),
      });
    }
  }

  for (const { name, view, text } of ranked.departures) {
    const group = view ? "view" : "options";
    const rest = { ...state.settings[group], [name]: undefined };
    chips.push({
      text,
      remove: () => update({ settings: { ...state.settings, [group]: rest } }),
    });
  }
  return <Chips label="Changed settings:" chips={chips} />;
}
