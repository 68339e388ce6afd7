// A site as a tree. Only its open branches are drawn, so its size does not matter.
import type { Tree } from "eigensite";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { keysOf } from "../../colours";
import { count, counted } from "../../format";
import { Input } from "../../parts/fields";
import { Await } from "../../parts/notice";
import type { Camera } from "../../parts/pictures/camera";
import { Legend } from "../../parts/pictures/legend";
import { SavePicture } from "../../parts/pictures/save-picture";
import { Zoomable } from "../../parts/pictures/zoomable";
import { useSize } from "../../parts/size";
import { useAnswer, useSession } from "../../session/session";
import { layOutTree, type TreeRow } from "./tree-layout";
import { BranchLine, BranchRow } from "./tree-rows";

/** How many children a branch shows when it is opened, and adds on request. */
const FIRST_CHILDREN = 12;
const MORE_CHILDREN = 25;

/** A narrower map has no room for columns. */
const NARROW = 600;

/** Smaller text could not be read. */
const LEAST_FIRST_SCALE = 0.8;

interface TreeMapProps {
  /** Whether it goes by the URLs' folders, and not by click paths. */
  folders: boolean;
}

export function TreeMap({ folders }: TreeMapProps): JSX.Element {
  const { state, update } = useSession();
  const { branches: open, mapSearch: search } = state;
  const tree = useAnswer("tree", { folders, open, search });
  return (
    <>
      <div class="filters">
        <Input
          live
          label="Find a page"
          placeholder="URL or title"
          value={search}
          set={(mapSearch) => update({ mapSearch, branches: [] }, "tweak")}
        />
        <span class="quiet grow" role="status">
          {tree.value && search.trim() && matchesText(tree.value)}
        </span>
      </div>
      <Await of={tree}>
        {(value) => <Figure tree={value} folders={folders} />}
      </Await>
    </>
  );
}

function matchesText({ matches, branches }: Tree): string {
  const shown = branches.filter(({ isMatch }) => isMatch).length;
  const found = `${counted(matches, "page")} found`;
  return shown < matches ? `${found}; ${count(shown)} are shown` : found;
}

interface FigureProps extends TreeMapProps {
  tree: Tree;
}

function Figure({ tree, folders }: FigureProps): JSX.Element {
  const { name, ranked, state, update } = useSession();
  const { ref: figure, width } = useSize<HTMLElement>();
  const isIndented = width > 0 && width < NARROW;
  const rows = useMemo(
    () =>
      layOutTree(tree, {
        base: ranked.mainFolder,
        isRelative: folders,
        isIndented,
        coloured: ranked.topSegments,
      }),
    [tree, isIndented],
  );
  const camera = useRef<Camera>(null);
  const pressed = useRef<TreeRow | undefined>(undefined);

  // What was pressed stays under the pointer. Any other change is a new picture.
  useLayoutEffect(() => {
    const before = pressed.current;
    const after = rows.find(({ id }) => id === before?.id);
    pressed.current = undefined;
    if (before) {
      camera.current?.shift(
        before.x - (after ?? before).x,
        before.y - (after ?? before).y,
      );
      return;
    }
    camera.current?.fit(isIndented ? 1 : LEAST_FIRST_SCALE);
    const first =
      figure.current?.querySelector(".match") ??
      figure.current?.querySelector(".zoomed > g");
    if (first) {
      camera.current?.reveal(first);
    }
  }, [rows]);

  function toggle({ branch, isRest }: TreeRow): void {
    const { key, shown } = branch;
    const toggled = shown > 0 ? 0 : FIRST_CHILDREN;
    const wanted = isRest ? shown + MORE_CHILDREN : toggled;
    const others = state.branches.filter(([other]) => other !== key);
    // More children follow the last one on show, so that is the one to keep still.
    const isKept = (row: TreeRow): boolean =>
      isRest
        ? tree.branches[row.branch.parent ?? -1] === branch
        : row.branch === branch;
    pressed.current = rows.findLast((row) => isKept(row) && !row.isRest);
    update({ branches: [...others, [key, wanted]] }, "tweak");
  }

  const segments = tree.branches
    .filter((it) => it.isPage)
    .map((it) => it.segment);
  const label = `${folders ? "Folders" : "Click paths"} of ${name}`;
  return (
    <figure ref={figure}>
      <div class="map tree">
        <Zoomable label={label} camera={camera}>
          {rows.map((row) => (
            <BranchLine key={row.id} row={row} />
          ))}
          {rows.map((row) => (
            <BranchRow key={row.id} row={row} toggle={() => toggle(row)} />
          ))}
        </Zoomable>
      </div>
      <figcaption>
        <div>
          <Legend keys={keysOf(segments, ranked.topSegments)} />
          <p class="quiet small">
            {folders
              ? "Each page stands after its folder."
              : "Each page stands after the one before it on a shortest path from the start."}{" "}
            A dot, its line and its percentage show the rank of the page and of
            all that stands after it.
            {tree.isCut &&
              " Too many branches are open to draw them all; close some."}
          </p>
        </div>
        <SavePicture name={label} />
      </figcaption>
    </figure>
  );
}
