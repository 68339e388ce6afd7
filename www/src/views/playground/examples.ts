// Small graphs that each show one thing about link ranking.

export interface Example {
  label: string;
  links: string;
  /** The ranking to lay beside the first, and any other setting that it needs. */
  setUp: { left?: string; right: string; seeds?: string[] };
  /** What to look for. */
  lesson: string;
}

function lines(...links: string[]): string {
  return links.join("\n");
}

export const FIVE_PAGES = lines(
  "A -> C, D",
  "B -> A",
  "C -> B, D",
  "D -> E",
  "E -> A",
);

export const EXAMPLES: Example[] = [
  {
    label: "Five pages",
    links: FIVE_PAGES,
    setUp: { right: "in-degree" },
    lesson:
      "A and D each have two links in, yet A ranks higher: a link is worth more if its page ranks high and has few others. The graph is Jaganathan and Desikan’s.",
  },
  {
    label: "Dead end",
    links: lines(
      "1 -> 2, 3",
      "2 -> 1",
      "3 -> 2, 4, 5",
      "4 -> 5, 6",
      "6 -> 4, 5",
    ),
    setUp: { right: "in-degree" },
    lesson:
      "Page 5 links nowhere, so its rank is handed out to all. Send a dead end’s rank nowhere instead, and the sum of the vector falls below 1 as you step. The graph is Janković and Henezi’s.",
  },
  {
    label: "Spider trap",
    links: lines("A -> B, C", "B -> A, C", "C -> A, T1", "T1 <-> T2"),
    setUp: { right: "in-degree" },
    lesson:
      "T1 and T2 link only to each other, so what flows in never flows out. Raise the damping, and they take nearly all the rank; only random jumps keep the others alive.",
  },
  {
    label: "One-Two Gap",
    links: lines(
      "1 <-> 2",
      "1 <-> 3",
      "2 <-> 3",
      "1 -> 4",
      "4 -> 5",
      "5 -> 6",
      "6 -> 1",
    ),
    setUp: { right: "one-two-gap" },
    lesson:
      "PageRank rises along the chain 4 → 5 → 6, though each page has only the one before to thank. Paksima and Khajeh’s ranking lets no link pass more than its page has, and the three tie.",
  },
  {
    label: "Tightly knit community",
    links: lines(
      "h1 -> a1, a2, a3, X",
      "h2 -> a1, a2, a3",
      "h3 -> a1, a2, a3",
      "p1 -> X",
      "p2 -> X",
      "p3 -> X",
      "p4 -> X",
    ),
    setUp: { left: "hits", right: "salsa" },
    lesson:
      "Five pages link to X, and only three to a1, a2 and a3. But h1, h2 and h3 all link to the same three, and HITS puts that community above X. Lempel and Moran made SALSA to resist this.",
  },
  {
    label: "Sitewide link",
    links: lines(
      "a/1 -> a/2, ad",
      "a/2 -> a/3, ad",
      "a/3 -> a/4, ad",
      "a/4 -> tip, ad",
      "b -> tip, a/1",
      "tip -> b",
      "ad -> a/1",
    ),
    setUp: { left: "in-degree", right: "hyper-in-degree" },
    lesson:
      "Every page of the site a links to ad, which so has four links in to tip’s two. Berlt and others give each block one vote for a page, and then tip passes ad, with the votes of a and b.",
  },
  {
    label: "Trust",
    links: lines(
      "1 -> 2",
      "2 -> 3, 4",
      "3 -> 2",
      "4 -> 5",
      "5 -> 6, 7",
      "6 -> 3",
    ),
    setUp: { right: "trustrank", seeds: ["2", "4"] },
    lesson:
      "Pages 1 to 4 are good, and 5 to 7 are spam. Trust flows from the seeds 2 and 4, so one careless link, 4 → 5, lifts a spam page, and the good page 1 gets none. The graph is Gyöngyi, Garcia-Molina and Pedersen’s.",
  },
];
