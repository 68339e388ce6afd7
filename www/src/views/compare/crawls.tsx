// Compares the open graph with an earlier or later one.
import type { Diff } from "eigensite";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { graphBytes } from "../../engine/source";
import { count, shortName } from "../../format";
import { Checkbox } from "../../parts/fields";
import { DropZone } from "../../parts/file-fields";
import { Card } from "../../parts/layout";
import { Await, Notes } from "../../parts/notice";
import { usePending } from "../../session/pending";
import { useSession } from "../../session/session";
import { Agreement } from "./agreement";
import { TOP } from "./top";

/** The heading of each kind of change. */
const TITLES: Record<string, string> = {
  findings_new: "New findings",
  findings_mended: "Mended findings",
  statuses: "Statuses changed",
  pages_added: "Pages added",
  pages_removed: "Pages removed",
  links_added: "Links added",
  links_removed: "Links removed",
};

interface OtherGraph {
  file: File;
  /** Tells it from the last one, since files cannot be compared. */
  chosenAt: number;
}

export function Crawls(): JSX.Element {
  const [other, setOther] = useState<OtherGraph>();
  const [isNewer, setNewer] = useState(false);
  return (
    <>
      <p class="lead">
        Did the redesign hurt? Add an earlier crawl, report or graph to see what
        changed.
      </p>
      <DropZone
        label="Choose the other graph"
        help="or drop it here"
        file={other?.file}
        take={(file) => setOther({ file, chosenAt: performance.now() })}
      />
      {other && (
        <>
          <Checkbox
            label="It is the later of the two"
            checked={isNewer}
            set={setNewer}
          />
          <Changes other={other} isNewer={isNewer} />
        </>
      )}
    </>
  );
}

interface ChangesProps {
  other: OtherGraph;
  /** Whether the other graph is the later of the two. */
  isNewer: boolean;
}

function Changes({ other, isNewer }: ChangesProps): JSX.Element {
  const { engine, settings } = useSession();
  const diff = usePending([settings, other.chosenAt, isNewer], async () => {
    const file = await graphBytes(other.file);
    return engine.diff(settings, { file, isNewer, limit: TOP });
  });
  return (
    <Await of={diff}>
      {({ comparison, changes, notes }) => (
        <>
          <Notes lines={notes} />
          <Agreement comparison={comparison} before="Before" after="After" />
          <div class="columns">
            {changes.map(([kind, list]) => (
              <ChangeList key={kind} kind={kind} list={list} />
            ))}
          </div>
        </>
      )}
    </Await>
  );
}

interface ChangeListProps {
  kind: string;
  list: Diff["changes"][number][1];
}

/** The changes of one kind, if there are any. */
function ChangeList({ kind, list }: ChangeListProps): JSX.Element | null {
  const { mainFolder: base } = useSession().ranked;
  if (list.count === 0) {
    return null;
  }

  // The detail of a link is its target.
  const listsLinks = kind.startsWith("links");
  const unlisted = list.count - list.first.length;
  return (
    <Card title={`${TITLES[kind] ?? kind}: ${count(list.count)}`}>
      <ul class="cases">
        {list.first.map(([page, detail]) => (
          <li key={`${page} ${detail}`}>
            {shortName(page, base)}
            {listsLinks ? (
              ` → ${shortName(detail, base)}`
            ) : (
              <small>{detail}</small>
            )}
          </li>
        ))}
      </ul>
      {unlisted > 0 && (
        <p class="hint">
          And {count(unlisted)} more, which “eigensite diff” lists.
        </p>
      )}
    </Card>
  );
}
