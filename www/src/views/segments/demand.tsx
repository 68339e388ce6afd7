// Search Console's impressions beside each page's rank.
import type { DemandPoint, Demand as Figures } from "eigensite";
import type { JSX } from "preact";
import { count, counted, percent, shortName } from "../../format";
import { DropZone } from "../../parts/file-fields";
import { Card, type Cells, Table } from "../../parts/layout";
import { PageLink, StateLink } from "../../parts/links";
import { Await, Notes } from "../../parts/notice";
import { Plot, type PlotPoint } from "../../parts/pictures/plot";
import { joinFigures } from "../../session/figures";
import { useAnswer, useSession } from "../../session/session";

const PLOT_HEIGHT = 400;

const NO_FIGURES =
  "has no column of pages with their impressions. In Search Console, open " +
  "Performance and choose Export; add the zip, the workbook or its Pages.csv.";

export function Demand(): JSX.Element {
  const session = useSession();
  const { figures, setFigures, fail } = session;

  async function take(file: File): Promise<void> {
    if (!(await joinFigures(session, file))) {
      throw new Error(`the file ${file.name} ${NO_FIGURES}`);
    }
  }

  return (
    <>
      <p class="lead">
        Which pages do people search for, while your links pass them by? In
        Search Console, open Performance, choose Export, and drop the file
        anywhere on this page. It is not uploaded.
      </p>
      <DropZone
        label="Choose an export"
        help="or drop it here: the zip, the workbook or its Pages.csv"
        file={figures}
        take={(file) => take(file).catch(fail)}
      />
      {figures && (
        <>
          <Notes lines={figures.notes} />
          <p class="small">
            These figures now aim the plan, and are gone when the page is closed
            or reloaded. “Save report” keeps them.{" "}
            <button
              type="button"
              class="plain"
              onClick={() => setFigures(undefined)}
            >
              Remove the figures
            </button>
          </p>
          <Joined />
        </>
      )}
    </>
  );
}

function Joined(): JSX.Element {
  const demand = useAnswer("demand");
  return (
    <Await of={demand}>
      {(value) =>
        value?.pages ? (
          <div class="columns">
            <ImpressionsPlot demand={value} />
            <div class="stack">
              <Lost demand={value} />
              <Underlinked demand={value} />
            </div>
          </div>
        ) : (
          <p>None of the pages that are ranked has impressions.</p>
        )
      }
    </Await>
  );
}

interface DemandProps {
  demand: Figures;
}

function ImpressionsPlot({ demand }: DemandProps): JSX.Element {
  const { ranked, update } = useSession();
  const short = new Set(demand.underlinked.map(({ name }) => name));
  const others = demand.points.filter(({ name }) => !short.has(name));

  function pointOf({ name, rank, search }: DemandPoint): PlotPoint {
    const impressions = counted(search.impressions, "impression");
    return {
      x: 100 * rank,
      y: search.impressions,
      title: `${shortName(name, ranked.mainFolder)}: ${impressions}, ${percent(rank)} of the rank`,
      pick: () => update({ page: name }),
    };
  }

  let hint =
    "Pages at the top left are searched for, and get little from your links.";
  if (demand.points.length < demand.pages) {
    hint += ` These are the ${count(demand.points.length)} with most impressions.`;
  }
  return (
    <Card title="Impressions against link rank" hint={hint}>
      <Plot
        label="Impressions against link rank"
        height={PLOT_HEIGHT}
        x={{ label: "Share of the rank (%)", log: true }}
        y={{ label: "Impressions", log: true }}
        series={[
          { label: "Other pages", points: others.map(pointOf), dots: true },
          {
            label: "Short of links",
            points: demand.underlinked.map(pointOf),
            dots: true,
          },
        ]}
      />
    </Card>
  );
}

function Lost({ demand }: DemandProps): JSX.Element | null {
  if (demand.lost.length === 0) {
    return null;
  }
  return (
    <Card
      title="Searched for, but lost"
      hint="Mend or redirect these first. New links would not help them."
    >
      <ul class="cases">
        {demand.lost.map(({ name, search, wasted }) => (
          <li key={name}>
            <PageLink name={name} />
            <small>
              {counted(search.impressions, "impression")}, but {wasted}
            </small>
          </li>
        ))}
      </ul>
    </Card>
  );
}

function Underlinked({ demand }: DemandProps): JSX.Element {
  const { hasMentions } = useSession().info;
  const planPages = demand.underlinked.map(({ name }) => name);
  return (
    <Card
      title="Short of links"
      hint="Their share of the impressions most exceeds their share of the rank."
    >
      <Table
        label="The pages that are short of links"
        headers={["Page", "Impressions", "Search position", "Rank"]}
        rows={demand.underlinked.map(cellsOf)}
      />
      {hasMentions && planPages.length > 0 && (
        <StateLink
          to={{ tab: "plan", planPages, planSegment: "" }}
          class="more"
        >
          Plan links to these pages
        </StateLink>
      )}
    </Card>
  );
}

function cellsOf({ name, rank, search }: DemandPoint): Cells {
  return [
    <PageLink key="page" name={name} />,
    count(search.impressions),
    search.position?.toFixed(1) ?? "–",
    percent(rank),
  ];
}
