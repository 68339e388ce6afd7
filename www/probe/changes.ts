// Notices what the page's scripts do to its document.

import { now, realNow } from "./clock";

/** Other attributes, such as `style`, change nothing that is read. */
const READ_ATTRIBUTES = ["href", "rel", "content"];

export const changes = {
  count: 0,
  /** When the document last changed, by the page's clock and by the real one. */
  at: 0,
  realAt: 0,
  /** When it last got a link that it had not had, by the page's clock. */
  newLinkAt: 0,
};

const seenLinks = new Set<string>();

/** Whether the document has had any link. */
export function hasHadLinks(): boolean {
  return seenLinks.size > 0;
}

function noteLinks(node: Node): void {
  if (!(node instanceof Element)) {
    return;
  }
  for (const element of [node, ...node.querySelectorAll("a[href]")]) {
    const href = element.localName === "a" && element.getAttribute("href");
    if (href && !seenLinks.has(href)) {
      seenLinks.add(href);
      changes.newLinkAt = now();
    }
  }
}

const observer = new MutationObserver((records) => {
  changes.count += 1;
  changes.at = now();
  changes.realAt = realNow();
  for (const { type, target, addedNodes } of records) {
    for (const node of type === "attributes" ? [target] : addedNodes) {
      // The parser reports each element, and one search of its tree will do.
      if (document.readyState !== "loading" || !node.hasChildNodes()) {
        noteLinks(node);
      }
    }
  }
});

function observe(root: Node): void {
  observer.observe(root, {
    subtree: true,
    childList: true,
    characterData: true,
    attributeFilter: READ_ATTRIBUTES,
  });
}

export function watchChanges(): void {
  observe(document);
  document.addEventListener("DOMContentLoaded", () =>
    noteLinks(document.documentElement),
  );

  const { attachShadow } = Element.prototype;
  Element.prototype.attachShadow = function (options) {
    const root = attachShadow.call(this, options);
    observe(root);
    return root;
  };
}
