// One row of the tree, and the line that leads to it.
import type { JSX } from "preact";
import { counted, percent, readable, shortName } from "../../format";
import { SvgButton } from "../../parts/pictures/svg-button";
import { useSession } from "../../session/session";
import { LABEL_START, type TreeRow } from "./tree-layout";

const BUTTON_HEIGHT = 22;

/** How far a label's baseline lies below its centre. */
const BASELINE_DROP = 4;

interface RowProps {
  row: TreeRow;
}

/** The more rank lies beyond a line, the thicker it is. */
export function BranchLine({ row }: RowProps): JSX.Element | null {
  const { line, rank, colour } = row;
  if (!line) {
    return null;
  }
  return (
    <path
      class={`twig colour-${colour}`}
      stroke-width={1 + 14 * rank}
      d={line}
    />
  );
}

interface BranchRowProps extends RowProps {
  /** Opens or closes it, or shows more of its children. */
  toggle: () => void;
}

export function BranchRow({ row, toggle }: BranchRowProps): JSX.Element {
  const { ranked } = useSession();
  const { branch, isRest, x, y, share, button } = row;
  const name =
    readable(shortName(branch.key, ranked.mainFolder)) || "the top level";
  return (
    <g transform={`translate(${x} ${y})`}>
      <Name row={row} name={name} />
      <text x={share.x} y={BASELINE_DROP}>
        {share.text}
      </text>
      {button && (
        <SvgButton
          class="toggle"
          label={`${button.text} after ${name}`}
          aria-expanded={isRest ? undefined : branch.shown > 0}
          press={toggle}
        >
          <rect
            x={button.x}
            y={-BUTTON_HEIGHT / 2}
            width={button.width}
            height={BUTTON_HEIGHT}
            rx={BUTTON_HEIGHT / 2}
          />
          <text
            x={button.x + button.width / 2}
            y={BASELINE_DROP}
            text-anchor="middle"
          >
            {button.text}
          </text>
        </SvgButton>
      )}
    </g>
  );
}

interface NameProps extends RowProps {
  name: string;
}

/** The dot and the label. Those of a page open its panel. */
function Name({ row, name }: NameProps): JSX.Element {
  const { state, href } = useSession();
  const { branch, isRest, radius, colour, label, share } = row;
  if (isRest || !branch.isPage) {
    return (
      <>
        <circle class="hollow" r={radius} />
        <text
          class={isRest ? undefined : "plain"}
          x={LABEL_START}
          y={BASELINE_DROP}
        >
          {label}
        </text>
      </>
    );
  }

  const facts = [
    name,
    branch.title,
    branch.isBroken ? "Broken" : "",
    `Its own rank: ${percent(branch.ownRank)}`,
    branch.pages > 1
      ? `With all after it: ${counted(branch.pages, "page")}`
      : "",
  ];
  return (
    <a
      href={href({ page: branch.key })}
      aria-label={label === name ? name : `${label}: ${name}`}
      class={`dot colour-${colour}`}
    >
      <title>{facts.filter(Boolean).join("\n")}</title>
      {branch.isMatch && (
        <rect
          class="match"
          x={LABEL_START - 3}
          y={-BUTTON_HEIGHT / 2}
          width={share.x - LABEL_START}
          height={BUTTON_HEIGHT}
          rx={4}
        />
      )}
      <circle
        r={radius}
        class={branch.key === state.page ? "focused" : undefined}
      />
      <text
        class={branch.isBroken ? "broken" : "plain"}
        x={LABEL_START}
        y={BASELINE_DROP}
      >
        {label}
      </text>
    </a>
  );
}
