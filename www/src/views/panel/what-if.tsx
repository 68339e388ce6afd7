import type { JSX } from "preact";
import type { Edit, Mover } from "../../../../web/pkg/eigensite";
import { count, percent, shortName, signedPercent } from "../../format";
import { Bars } from "../../parts/bars";
import { Table } from "../../parts/layout";
import { PageLink } from "../../parts/links";
import { Await, Notes } from "../../parts/notice";
import { useAnswer, useSession } from "../../session";

const MOVERS = 4;

const isSame = (a: Edit, b: Edit): boolean =>
  JSON.stringify(a) === JSON.stringify(b);

/** Makes an edit, or takes it back. */
export function EditButton({
  edit,
  label,
  title,
}: {
  edit: Edit;
  label: string;
  title?: string;
}): JSX.Element {
  const { state, update } = useSession();
  const isMade = state.edits.some((made) => isSame(made, edit));
  const toggle = (): void => {
    update({
      edits: isMade
        ? state.edits.filter((made) => !isSame(made, edit))
        : [...state.edits, edit],
    });
    requestAnimationFrame(() =>
      document.querySelector(".what-if")?.scrollIntoView({ block: "nearest" }),
    );
  };
  return (
    <button
      type="button"
      class="small"
      title={title}
      aria-pressed={isMade}
      onClick={toggle}
    >
      {label}
    </button>
  );
}

export function WhatIf({ page }: { page: string }): JSX.Element {
  const { state, ranked, update } = useSession();
  const { edits } = state;
  const short = (name: string): string => shortName(name, ranked.base);
  const describe = (edit: Edit): string => {
    if ("add" in edit) return `Add a link ${edit.add.map(short).join(" → ")}`;
    return "remove" in edit
      ? `Cut the link ${edit.remove.map(short).join(" → ")}`
      : `Remove ${short(edit["remove-page"])}`;
  };
  const addLink = (event: SubmitEvent): void => {
    event.preventDefault();
    const form = event.currentTarget as HTMLFormElement;
    const fields = new FormData(form);
    const other = String(fields.get("other")).trim();
    update({
      edits: [
        ...edits,
        {
          add:
            fields.get("direction") === "from" ? [other, page] : [page, other],
        },
      ],
    });
    form.reset();
  };
  return (
    <section class="what-if">
      <h3>What if</h3>
      {edits.length === 0 ? (
        <p class="hint">
          Try a suggestion, cut a link or add your own, and see who gains and
          loses. The real ranking stays as it is.
        </p>
      ) : (
        <>
          <ol class="edits">
            {edits.map((edit) => (
              <li key={JSON.stringify(edit)}>{describe(edit)}</li>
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
          <Outcome page={page} />
        </>
      )}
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
      <EditButton
        edit={{ "remove-page": page }}
        label={`Remove this ${ranked.noun}`}
      />
    </section>
  );
}

function Outcome({ page }: { page: string }): JSX.Element {
  const { state, ranked } = useSession();
  const line = (mover: Mover): (JSX.Element | string)[] => [
    <PageLink key="page" name={mover.node} />,
    <span
      key="change"
      class={mover.new_score > mover.old_score ? "good" : "bad"}
    >
      {mover.old_score > 0
        ? signedPercent(mover.new_score / mover.old_score - 1)
        : "new"}
    </span>,
    `${count(mover.old_position)} → ${count(mover.new_position)}`,
  ];
  const stage = (label: string, position: number, value: number) => ({
    key: label,
    label: `${label}: #${count(position)}`,
    value,
    text: percent(value),
  });
  return (
    <Await of={useAnswer("whatIf", state.edits, page, MOVERS)}>
      {({ page: own, gains, losses, notes }) => (
        <>
          {own ? (
            <Bars
              items={[
                stage("Before", own.old_position, own.old_score),
                stage("After", own.new_position, own.new_score),
              ]}
            />
          ) : (
            <p>This {ranked.noun} is gone.</p>
          )}
          {gains.length > 0 && (
            <Table
              label="Who gains and loses most"
              headers={["Gains and losses", "Rank", "Place"]}
              rows={[...gains, ...losses].map(line)}
            />
          )}
          <Notes lines={notes} />
        </>
      )}
    </Await>
  );
}
