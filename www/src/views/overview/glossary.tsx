// The words that the app uses, for those who are new to them.
import type { JSX } from "preact";

const TERMS = {
  Rank: "Picture a visitor who clicks links at random, and now and then starts afresh on any page. A page’s rank is the share of the time that they spend on it. Google’s founders called it PageRank. It comes from your own links alone, so it does not forecast search positions.",
  Place: "Where a page stands when all are put in order of rank. #1 has most.",
  "Click depth":
    "The fewest links that lead from the start page to a page. It has nothing to do with the clicks that Search Console counts.",
  "Anchor text": "The words of a link.",
  "Template link":
    "A link that a menu, sidebar or footer repeats on many pages. One edit changes them all.",
  Segment:
    "Pages that belong together by their URLs and what is on them, such as posts or tag archives.",
  Confidence:
    "How sure the plan is that the marked words mean the page that it would link them to.",
  "Seed, Trusted and Spam":
    "Marks for other rankings. Visitors start afresh only on seeds. Trust flows along links from trusted pages, and distrust back from spam.",
  Folded:
    "A URL that redirects, or names another as its canonical, is counted as that page.",
  "L1 error": "How far all the ranks together can be from the exact ones.",
  Damping:
    "The chance that the visitor follows a link, and does not start afresh. It is usually 0.85.",
};

export function Glossary(): JSX.Element {
  return (
    <details class="card glossary">
      <summary>
        <span class="title">What the words mean</span>
      </summary>
      <dl>
        {Object.entries(TERMS).map(([term, meaning]) => (
          <div key={term}>
            <dt>{term}</dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
    </details>
  );
}
