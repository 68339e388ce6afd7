// What the empty app shows: the ways to bring a graph.
import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { exampleSource } from "../../engine/embedded";
import { fileSource, type Open, pastedSource } from "../../engine/source";
import { Brand } from "../../parts/brand";
import { FileButton } from "../../parts/file-fields";
import { lastVisit } from "../playground/state";

interface OpenProps {
  open: Open;
}

interface StartProps extends OpenProps {
  /** What the app has to say about a graph that is opening, or failed to. */
  children: ComponentChildren;
}

export function Start({ open, children }: StartProps): JSX.Element {
  return (
    <>
      <header class="header">
        <Brand />
        <a href={lastVisit.fragment} class="last">
          Playground
        </a>
      </header>
      <main class="start">
        <h1>See where your link weight goes</h1>
        <p class="lead">
          Rank the pages of a site or the nodes of any graph, find what wastes
          their rank, and learn which new links would help.
        </p>
        {children}
        <ChooseFile open={open} />
        <p class="promise">
          Nothing leaves your browser. This page cannot connect to any server.
        </p>
        <div class="columns">
          <PasteLinks open={open} />
          <div class="stack">
            <HowToCrawl />
            <section>
              <h2>Learning how ranking works?</h2>
              <p class="quiet">
                <a href={lastVisit.fragment}>Draw a small graph</a>, and follow
                PageRank step by step.
              </p>
            </section>
          </div>
        </div>
      </main>
    </>
  );
}

function ChooseFile({ open }: OpenProps): JSX.Element {
  return (
    <div class="drop large">
      <strong>Drop a file anywhere on this page</strong>
      <span class="quiet">
        An Eigensite crawl, a Screaming Frog, Ahrefs or Semrush export, an edge
        list in CSV or Excel, JSON, GraphML, GEXF, GML, DOT, Pajek and more
      </span>
      <span class="row">
        <FileButton
          primary
          label="Choose a file"
          take={(file) => open(fileSource(file))}
        />
        <button type="button" onClick={() => open(exampleSource())}>
          Try an example
        </button>
      </span>
    </div>
  );
}

function PasteLinks({ open }: OpenProps): JSX.Element {
  const [text, setText] = useState("");
  return (
    <section>
      <label class="field">
        <h2>Or paste links, one a line</h2>
        <textarea
          rows={4}
          placeholder={"home, about\nhome, shop\nshop, home"}
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
        />
      </label>
      <button
        type="button"
        disabled={!text.trim()}
        onClick={() => open(pastedSource(text))}
      >
        Rank these links
      </button>
    </section>
  );
}

function HowToCrawl(): JSX.Element {
  return (
    <section>
      <h2>Only have a URL?</h2>
      <p class="quiet">
        Browsers may not crawl other sites, but the command line does. It writes
        a report that opens like this page.
      </p>
      <code>eigensite crawl https://example.org/</code>
    </section>
  );
}
