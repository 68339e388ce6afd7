// Edits that the user is trying, and who would gain and lose by them.
import type { Edit, Mover } from "eigensite";
import type { JSX, TargetedEvent } from "preact";
import { count, percent, shortName } from "../../format";
import { type BarItem, Bars } from "../../parts/bars";
import { Movers } from "../../parts/movers";
import { Await, Notes } from "../../parts/notice";
import { useAnswer, useSession } from "../../session/session";
import { EditButton } from "./edit-button";

/** How many pages that gain are listed, and how many that lose. */
const MAX_MOVERS = 4;

interface PageProps {
  page: string;
}

export function WhatIf({ page }: PageProps): JSX.Element {
  const { state, ranked } = useSession();
  return (
    <section class="what-if">
      <h3>What if</h3>
      {state.edits.length === 0 ? (
        <p class="hint">
          Try a suggestion, cut a link or add your own, and see who gains and
          loses. The real ranking stays as it is.
        </p>
      ) : (
        <>
          <EditList />
          <Outcome page={page} />
        </>
      )}
      <AddLinkForm page={page} />
      <EditButton
        edit={{ "remove-page": page }}
        label={`Remove this ${ranked.noun}`}
      />
    </section>
  );
}

/** The edits so far, and the buttons that take them back. */
function EditList(): JSX.Element {
  const { state, ranked, update } = useSession();
  const { edits } = state;
  return (
    <>
      <ol class="edits">
        {edits.map((edit) => (
          <li key={JSON.stringify(edit)}>
            {describeEdit(edit, ranked.mainFolder)}
          </li>
        ))}
      </ol>
      <div class="row">
        <button
          type="button"
          class="small"
          onClick={() => update({ edits: edits.slice(0, -1) })}
        >
          Undo
        </button>
        <button
          type="button"
          class="small"
          onClick={() => update({ edits: [] })}
        >
          Clear all
        </button>
      </div>
    </>
  );
}

function describeEdit(edit: Edit, base: string): string {
  const short = (name: string): string => shortName(name, base);
  if ("add" in edit) {
    return `Add a link ${edit.add.map(short).join(" → ")}`;
  }
  if ("remove" in edit) {
    return `Cut the link ${edit.remove.map(short).join(" → ")}`;
  }
  return `Remove ${short(edit["remove-page"])}`;
}

/** Adds a link between this page and one that the user names. */
function AddLinkForm({ page }: PageProps): JSX.Element {
  const { state, ranked, update } = useSession();

  function addLink(event: TargetedEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = event.currentTarget;
    const fields = new FormData(form);
    const other = String(fields.get("other")).trim();
    const leadsHere = fields.get("direction") === "from";
    const edit: Edit = { add: leadsHere ? [other, page] : [page, other] };
    update({ edits: [...state.edits, edit] });
    form.reset();
  }

  return (
    <form class="row" onSubmit={addLink}>
      <select name="direction" aria-label="The new link's direction">
        <option value="from">Link from</option>
        <option value="to">Link to</option>
      </select>
      <input
        name="other"
        type="text"
        class="grow"
        required
        aria-label={`The other ${ranked.noun}`}
        placeholder="part of a name"
      />
      <button type="submit">Add</button>
    </form>
  );
}

/** What the edits would do to this page, and to those that they move most. */
function Outcome({ page }: PageProps): JSX.Element {
  const { state, ranked } = useSession();
  const outcome = useAnswer("whatIf", state.edits, page, MAX_MOVERS);
  return (
    <Await of={outcome}>
      {({ page: own, gains, losses, notes }) => (
        <>
          {own ? (
            <Bars items={beforeAndAfter(own)} />
          ) : (
            <p>This {ranked.noun} is gone.</p>
          )}
          <Movers gains={gains} losses={losses} />
          <Notes lines={notes} />
        </>
      )}
    </Await>
  );
}

function beforeAndAfter(mover: Mover): BarItem[] {
  return [
    {
      key: "before",
      label: `Before: #${count(mover.old_position)}`,
      value: mover.old_score,
      text: percent(mover.old_score),
    },
    {
      key: "after",
      label: `After: #${count(mover.new_position)}`,
      value: mover.new_score,
      text: percent(mover.new_score),
    },
  ];
}
