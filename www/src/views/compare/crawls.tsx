import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Diff } from "../../../../web/pkg/eigensite";
import { count, shortName } from "../../format";
import { Check, DropZone } from "../../parts/fields";
import { Card } from "../../parts/layout";
import { Await, Notes } from "../../parts/notice";
import { usePending, useSession } from "../../session";
import { Agreement, TOP } from "./agreement";

const TITLES: Record<string, string> = {
  findings_new: "New findings",
  findings_mended: "Mended findings",
  statuses: "Statuses changed",
  pages_added: "Pages added",
  pages_removed: "Pages removed",
  links_added: "Links added",
  links_removed: "Links removed",
};

export function Crawls(): JSX.Element {
  const [other, setOther] = useState<{ file: File; id: number }>();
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
        take={(file) => setOther({ file, id: performance.now() })}
      />
      {other && (
        <Check label="It is the later of the two" on={isNewer} set={setNewer} />
      )}
      {other && <Changes file={other.file} id={other.id} isNewer={isNewer} />}
    </>
  );
}

function Changes({
  file,
  id,
  isNewer,
}: {
  file: File;
  id: number;
  isNewer: boolean;
}): JSX.Element {
  const { engine, settings } = useSession();
  const diff = usePending(JSON.stringify([settings, id, isNewer]), () =>
    engine.run(({ api }) => api.diff(settings, file, isNewer, TOP)),
  );
  return (
    <Await of={diff}>
      {({ comparison, changes, notes }) => (
        <>
          <Notes lines={notes} />
          <Agreement comparison={comparison} names={["Before", "After"]} />
          <div class="columns">
            {changes.map(
              ([kind, list]) =>
                list.count > 0 && (
                  <ChangeList key={kind} kind={kind} list={list} />
                ),
            )}
          </div>
        </>
      )}
    </Await>
  );
}

function ChangeList({
  kind,
  list,
}: {
  kind: string;
  list: Diff["changes"][number][1];
}): JSX.Element {
  const { base } = useSession().ranked;
  return (
    <Card title={`${TITLES[kind] ?? kind}: ${count(list.count)}`}>
      <ul class="cases">
        {list.first.map(([page, detail]) => (
          <li key={`${page} ${detail}`}>
            {shortName(page, base)}
            {kind.startsWith("links") ? (
              ` → ${shortName(detail, base)}`
            ) : (
              <small>{detail}</small>
            )}
          </li>
        ))}
      </ul>
      {list.count > list.first.length && (
        <p class="hint">
          And {count(list.count - list.first.length)} more, which “eigensite
          diff” lists.
        </p>
      )}
    </Card>
  );
}
