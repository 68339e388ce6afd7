// Numbers and names as people read them.
import { clamp } from "./math";

const WEB_SCHEME = /^https?:\/\//i;
const MAX_DECIMALS = 12;

/** A whole number: "1,234". */
export function count(value: number): string {
  return value.toLocaleString("en");
}

/** A number with its noun: "1 page", "1,234 pages". */
export function counted(value: number, noun: string): string {
  const ending = value === 1 ? "" : "s";
  return `${count(value)} ${noun}${ending}`;
}

/** A place, or the places that tied pages share: "#3", "#5–20". */
export function places([first, last]: [number, number]): string {
  return first === last
    ? `#${count(first)}`
    : `#${count(first)}–${count(last)}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** A share of 1 as a percentage: "12.3%", "1.23%", "0.012%". */
export function percent(share: number): string {
  const percentage = share * 100;
  const size = Math.abs(percentage);
  if (size === 0) {
    return "0%";
  }
  if (size >= 10) {
    return `${percentage.toFixed(1)}%`;
  }

  const digits = size >= 1 ? 3 : 2;
  const text = percentage.toLocaleString("en", {
    minimumSignificantDigits: digits,
    maximumSignificantDigits: digits,
  });
  return `${text}%`;
}

/** Two shares as percentages, with the digits that it takes to tell them apart. */
export function percentsApart(a: number, b: number): [string, string] {
  let texts: [string, string] = [percent(a), percent(b)];
  for (
    let digits = 4;
    texts[0] === texts[1] && a !== b && digits <= 7;
    digits++
  ) {
    texts = [
      `${(100 * a).toPrecision(digits)}%`,
      `${(100 * b).toPrecision(digits)}%`,
    ];
  }
  return texts;
}

/** The part of a page that holds a link, as people call it. */
export function partName(position: string): string {
  const names: Record<string, string> = {
    navigation: "menu",
    aside: "sidebar",
  };
  return names[position] ?? position;
}

/** A change as a percentage: "+12.3%". */
export function signedPercent(share: number): string {
  const sign = share < 0 ? "−" : "+";
  return sign + percent(Math.abs(share));
}

/** A score, with the decimals that suit the highest in its column. */
export function score(value: number, highest: number): string {
  const isCount =
    Number.isInteger(value) && Number.isInteger(highest) && highest > 1;
  if (isCount) {
    return count(value);
  }

  const magnitude = Math.floor(Math.log10(highest || 1));
  const decimals = clamp(4 - magnitude, 1, MAX_DECIMALS);
  const isTiny = value !== 0 && Math.abs(value) < 10 ** (1 - decimals);
  return isTiny ? value.toExponential(2) : value.toFixed(decimals);
}

/** A correlation or similarity, or a dash where it is undefined. */
export function coefficient(value: number | null): string {
  return value?.toFixed(3) ?? "–";
}

export function isWebUrl(text: string): boolean {
  return WEB_SCHEME.test(text);
}

/** A URL without `base`, the folder that all the site's URLs share. */
export function shortName(name: string, base: string): string {
  if (!isWebUrl(name)) {
    return name;
  }

  const isUnderBase = base !== "" && name.startsWith(base);
  // The base ends in a slash, which is kept.
  const short = isUnderBase
    ? name.slice(base.length - 1)
    : name.replace(WEB_SCHEME, "");
  return readable(short);
}

/** A part of a URL as people read it, with "%C3%BC" as "ü". */
export function readable(text: string): string {
  try {
    return decodeURI(text);
  } catch {
    return text;
  }
}

/** A page's short name, made long enough to see and to click. */
export function pageName(name: string, base: string): string {
  const short = shortName(name, base);
  if (short === "/") {
    return "/ (home)";
  }
  return short.trim() || "(no name)";
}

/** Text in which the URLs under `base` are cut to their paths. */
export function withPaths(text: string, base: string): string {
  return base ? text.replaceAll(base, "/") : text;
}

/** A section of a site, as a chart names it. */
export function sectionName(section: string): string {
  if (section === "/") {
    return "Top level";
  }
  return readable(section) || "Other";
}

/** A segment's name, which core gives as "/…" for the pages in no folder. */
export function segmentName(segment: string): string {
  return segment === "/…" ? "/… (top level)" : readable(segment);
}

/** One of core's notes, which quote commands as a terminal does, as a sentence. */
export function sentence(note: string): string {
  return capitalised(note.replace(/`([^`]+)`/g, "“$1”"));
}

/** A graph's name, made fit for a file. */
export function fileStem(name: string): string {
  const bare = name.replace(
    /^https?:\/\/|(\.(csv|tsv|txt|gz|esg|html|xlsx))+$/gi,
    "",
  );
  const hyphenated = bare.replace(/[^\p{L}\p{N}.-]+/gu, "-");
  const trimmed = hyphenated.replace(/^[-.]+|-+$/g, "");
  return trimmed || "graph";
}

/** What to tell the user about something that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
