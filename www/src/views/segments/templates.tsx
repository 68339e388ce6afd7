// What a change to the templates would do: links taken out, or one put in.
import type { FullEdit, LinkSelection, Shift, TemplateLinks } from "eigensite";
import type { JSX } from "preact";
import {
  counted,
  pageName,
  partName,
  percent,
  percentsApart,
  segmentName,
} from "../../format";
import { Chips } from "../../parts/chips";
import { Checkbox } from "../../parts/fields";
import { Card, Table } from "../../parts/layout";
import { Change, Movers } from "../../parts/movers";
import { Await, Notes } from "../../parts/notice";
import { PagePicker } from "../../parts/page-picker";
import { useAnswer, useSession } from "../../session/session";

const MOST_SEGMENTS = 8;

/** A change of less of the whole rank is not listed. */
const LEAST_CHANGE = 1e-6;

export function Templates(): JSX.Element {
  const { state, ranked, update } = useSession();
  const { templateEdits: edits } = state;
  const map = useAnswer("segments");

  function set(edit: FullEdit, isMade: boolean): void {
    const others = edits.filter((other) => keyOf(other) !== keyOf(edit));
    update({ templateEdits: isMade ? [...others, edit] : others });
  }

  function choice(family: TemplateLinks): JSX.Element {
    const edit = { "remove-links-to": family.selection };
    const passed = `${counted(family.links, "link")} to ${family.description}, with about ${percent(family.rank)} of the rank`;
    return (
      <Checkbox
        key={keyOf(edit)}
        label={`Without ${linksName(family.selection)}`}
        help={passed}
        checked={edits.some((made) => keyOf(made) === keyOf(edit))}
        set={(isMade) => set(edit, isMade)}
      />
    );
  }

  const chips = edits.map((edit) => ({
    text: describe(edit, ranked.mainFolder),
    remove: () => set(edit, false),
  }));
  return (
    <>
      <p class="lead">
        A menu, sidebar or footer repeats its links on every page, so one edit
        there moves much rank. Try one here. The real ranking stays as it is.
      </p>
      <div class="columns">
        <Card title="Change the templates">
          <div class="filters">
            <PagePicker
              label="Link from every page to"
              pick={(page) => set({ "add-everywhere": page }, true)}
            />
          </div>
          <Await of={map}>
            {({ templates }) => (
              <div class="families">
                {templates.length === 0 && <p>No template links are known.</p>}
                {templates.map(choice)}
              </div>
            )}
          </Await>
        </Card>
        <Card title="What would change">
          <Chips label="Trying:" chips={chips} />
          {edits.length > 0 ? (
            <Outcome />
          ) : (
            <p class="quiet">
              Tick some links to take out, or choose a page to link to.
            </p>
          )}
        </Card>
      </div>
    </>
  );
}

/** The same for two edits that do the same, however their fields are spelt. */
function keyOf(edit: FullEdit): string {
  if ("remove-links-to" in edit) {
    const { to, position, only_templates } = edit["remove-links-to"];
    return JSON.stringify([to, position ?? "", Boolean(only_templates)]);
  }
  return JSON.stringify(edit);
}

function linksName({ to, position }: LinkSelection): string {
  const target = segmentName(to);
  if (position === "content") {
    return `the links to ${target} that repeat in the content`;
  }
  return `the ${partName(position ?? "template")} links to ${target}`;
}

function describe(edit: FullEdit, base: string): string {
  if ("remove-links-to" in edit) {
    return `Without ${linksName(edit["remove-links-to"])}`;
  }
  if ("add-everywhere" in edit) {
    return `A link everywhere to ${pageName(edit["add-everywhere"], base)}`;
  }
  return JSON.stringify(edit);
}

function Outcome(): JSX.Element {
  const shift = useAnswer("shift", useSession().state.templateEdits);
  return <Await of={shift}>{(value) => <Changes shift={value} />}</Await>;
}

interface ChangesProps {
  shift: Shift;
}

function Changes({ shift }: ChangesProps): JSX.Element {
  const { content, segments, gains, losses, notes } = shift;
  const [now, then] = percentsApart(content.before, content.after);
  const rows = segments
    .filter(({ before, after }) => Math.abs(after - before) >= LEAST_CHANGE)
    .slice(0, MOST_SEGMENTS)
    .map(({ name, before, after }) => [
      <bdi key="name">{segmentName(name)}</bdi>,
      ...percentsApart(before, after),
      <Change key="change" before={before} after={after} />,
    ]);
  return (
    <div class="stack">
      <p role="status">
        Content pages would hold <strong>{then}</strong> of the rank instead of{" "}
        {now} (<Change {...content} />
        ).
      </p>
      <Notes lines={notes} />
      {rows.length > 0 && (
        <Table
          label="The segments that change most"
          headers={["Segment", "Now", "After", "Change"]}
          rows={rows}
        />
      )}
      <Movers gains={gains} losses={losses} />
    </div>
  );
}
