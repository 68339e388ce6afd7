// Numbers and names as people read them.

export const count = (value: number): string => value.toLocaleString("en");

export const counted = (value: number, noun: string): string =>
  `${count(value)} ${noun}${value === 1 ? "" : "s"}`;

export const capitalised = (text: string): string =>
  text.charAt(0).toUpperCase() + text.slice(1);

export function percent(share: number): string {
  const size = Math.abs(share * 100);
  if (size === 0) return "0%";
  return `${size >= 10 ? (share * 100).toFixed(1) : (share * 100).toLocaleString("en", { maximumSignificantDigits: size >= 1 ? 3 : 2, minimumSignificantDigits: size >= 1 ? 3 : 2 })}%`;
}

export const signedPercent = (share: number): string =>
  `${share < 0 ? "−" : "+"}${percent(Math.abs(share))}`;

/** A score, with the decimals that suit the highest in its column. */
export function score(value: number, highest: number): string {
  if (Number.isInteger(value) && Number.isInteger(highest) && highest > 1)
    return count(value);
  const decimals = Math.min(
    12,
    Math.max(1, 4 - Math.floor(Math.log10(highest || 1))),
  );
  return value !== 0 && Math.abs(value) < 10 ** (1 - decimals)
    ? value.toExponential(2)
    : value.toFixed(decimals);
}

export const figure = (value: number | null): string =>
  value?.toFixed(3) ?? "–";

export const isWebUrl = (text: string): boolean => /^https?:\/\//i.test(text);

/** A URL without what all the site's URLs share. */
export function shortName(name: string, base: string): string {
  if (!isWebUrl(name)) return name;
  const short =
    base && name.startsWith(base)
      ? name.slice(base.length - 1)
      : name.replace(/^https?:\/\//i, "");
  try {
    return decodeURI(short);
  } catch {
    return short;
  }
}

/** A graph's name, made fit for a file. */
export const fileStem = (name: string): string =>
  name
    .replace(/^https?:\/\/|(\.(csv|tsv|txt|gz|esg|html|xlsx))+$/gi, "")
    .replace(/[^\p{L}\p{N}.-]+/gu, "-")
    .replace(/^[-.]+|-+$/g, "") || "graph";
