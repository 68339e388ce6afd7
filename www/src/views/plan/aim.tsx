// Chooses the pages that the plan is to lift.
import type { JSX } from "preact";
import { counted, pageName, segmentName } from "../../format";
import { Chips } from "../../parts/chips";
import { type Choice, plainChoices, Select } from "../../parts/fields";
import { PageLink } from "../../parts/links";
import { PagePicker } from "../../parts/page-picker";
import { useAnswer, useSession } from "../../session/session";

const SIZES = [5, 10, 20, 50, 100];

/** A list of more could not be looked through. */
const MOST_SEGMENTS = 200;

export function Aim(): JSX.Element {
  const { state, ranked, update } = useSession();
  const { planPages, planLinks } = state;
  const sizes = [...new Set([...SIZES, planLinks])].sort((a, b) => a - b);

  function add(page: string): void {
    update({ planPages: [...new Set([...planPages, page])] });
  }

  const chips = planPages.map((page) => ({
    text: pageName(page, ranked.mainFolder),
    content: <PageLink name={page} />,
    remove: () => update({ planPages: planPages.filter((it) => it !== page) }),
  }));
  return (
    <>
      <div class="filters">
        <PagePicker label="Lift a page" pick={add} />
        {ranked.hasSegments && <SegmentChoice />}
        <Select
          label="Most links"
          value={String(planLinks)}
          choices={plainChoices(sizes.map(String))}
          set={(links) => update({ planLinks: Number(links) })}
        />
      </div>
      <Chips label="Chosen:" chips={chips} />
    </>
  );
}

function SegmentChoice(): JSX.Element {
  const { state, update } = useSession();
  const map = useAnswer("segments").value;
  const liftable = new Set(map?.liftable);
  const choices: Choice[] = (map?.segments ?? [])
    .filter(({ name }) => liftable.has(name))
    .slice(0, MOST_SEGMENTS)
    .map(({ name, nodes }) => ({
      value: name,
      label: `${segmentName(name)}: ${counted(nodes, "page")}`,
    }));
  const chosen = state.planSegment;
  if (chosen && !choices.some(({ value }) => value === chosen)) {
    choices.push({ value: chosen, label: chosen });
  }
  return (
    <Select
      label="Lift a segment"
      value={chosen}
      choices={[{ value: "", label: "None" }, ...choices]}
      set={(planSegment) => update({ planSegment })}
    />
  );
}
