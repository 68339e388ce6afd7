// The map: a site as a tree of click paths or folders, or the links themselves.
import type { JSX } from "preact";
import { StateLink } from "../../parts/links";
import { type Session, useSession } from "../../session/session";
import { DEFAULT_STATE } from "../../session/state";
import { isDrawnWhole, LinkMap } from "./link-map";
import { TreeMap } from "./tree-map";

const MAPS = [
  { map: "clicks", label: "By click path" },
  { map: "folders", label: "By folder" },
  { map: "links", label: "Links" },
];

export function SiteMap(): JSX.Element {
  const session = useSession();
  const shown = mapToShow(session);
  return (
    <>
      <h1 class="unseen">Map</h1>
      {session.ranked.hasSegments && (
        <nav class="pills" aria-label="Maps">
          {MAPS.map(({ map, label }) => (
            <StateLink
              key={map}
              to={{ map, branches: [] }}
              isCurrent={map === shown}
            >
              {label}
            </StateLink>
          ))}
        </nav>
      )}
      {shown === "links" ? (
        <LinkMap />
      ) : (
        <TreeMap key={shown} folders={shown === "folders"} />
      )}
    </>
  );
}

function mapToShow(session: Session): string {
  const { ranked, state } = session;
  if (!ranked.hasSegments) {
    return "links";
  }
  if (MAPS.some(({ map }) => map === state.map)) {
    return state.map;
  }

  // A link from before there were trees names no map, only the options of this one.
  const hasLinkOptions =
    state.around !== "" ||
    state.sitewide ||
    state.allLinks ||
    state.mapSize !== DEFAULT_STATE.mapSize;
  return hasLinkOptions || isDrawnWhole(session) ? "links" : "clicks";
}
