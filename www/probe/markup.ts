// Writes the document out as HTML, with open shadow roots in place.

import { Routes } from "./routes";

const VOID_TAGS = new Set(
  "area base br col embed hr img input link meta source track wbr".split(" "),
);

/** What these hold is never read, and would not survive escaping. */
const EMPTIED_TAGS = new Set(
  "script style template iframe noembed noframes".split(" "),
);

export interface Markup {
  html: string;
  hrefs: Set<string>;
  routes: Routes;
}

/** The nodes that are shown inside one. */
function shownChildren(node: Node): Iterable<Node> {
  if (node instanceof HTMLSlotElement && node.assignedNodes().length > 0) {
    return node.assignedNodes();
  }
  const root = node instanceof Element ? node.shadowRoot : null;
  return (root ?? node).childNodes;
}

/** Every element and text in order, with each end tag as a string. */
function* walk(): Generator<Element | Text | string> {
  const waiting: (Node | string)[] = [...document.childNodes].reverse();
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if (typeof next === "string" || next instanceof Text) {
      yield next;
    } else if (next instanceof Element) {
      yield next;
      pushInside(next, waiting);
    }
  }
}

function pushInside(element: Element, waiting: (Node | string)[]): void {
  if (!VOID_TAGS.has(element.localName)) {
    waiting.push(`</${element.localName}>`);
  }
  if (!EMPTIED_TAGS.has(element.localName)) {
    for (const child of [...shownChildren(element)].reverse()) {
      waiting.push(child);
    }
  }
}

function escaped(text: string): string {
  return text
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll('"', "&quot;");
}

/** The crawler reads a snapshot as UTF-8, but a query takes its page's encoding. */
function withOwnEncoding(link: Element, href: string): string {
  const isAffected = document.characterSet !== "UTF-8" && href.includes("?");
  return isAffected && link instanceof HTMLAnchorElement ? link.href : href;
}

function startTag(element: Element, routes: Routes): string {
  let tag = `<${element.localName}`;
  for (const name of element.getAttributeNames()) {
    let value = element.getAttribute(name) ?? "";
    if (name === "href" && element.localName !== "base") {
      value = routes.spell(withOwnEncoding(element, value));
    }
    tag += ` ${name}="${escaped(value)}"`;
  }
  return `${tag}>`;
}

/** The page as it stands. */
export function markup(): Markup {
  const parts = [...walk()];
  const elements = parts.filter((part) => part instanceof Element);
  const hrefs = new Set(
    elements.map((each) => each.getAttribute("href") ?? ""),
  );
  const routes = new Routes(hrefs);

  let html = "<!doctype html>";
  for (const part of parts) {
    if (part instanceof Element) {
      html += startTag(part, routes);
    } else if (part instanceof Text) {
      // Where scripts run, `<noscript>` holds its markup as text.
      const isMarkup = part.parentElement?.localName === "noscript";
      html += isMarkup ? part.data : escaped(part.data);
    } else {
      html += part;
    }
  }
  return { html, hrefs, routes };
}
