// Spells the URLs of an app whose routes stand after `#/` or `#!/`.

const ROUTE = /^#!?\//;
const FIRST_ROUTE = /^#!?\/$/;

/** How docsify and its kin name a heading inside a route. */
const HEADING = "id";

/** The URL that an `href` names, if that has a route. */
function withRoute(href: string): URL | undefined {
  if (!href.includes("#") || !URL.canParse(href, document.baseURI)) {
    return undefined;
  }
  const url = new URL(href, document.baseURI);
  return ROUTE.test(url.hash) ? url : undefined;
}

function routeOf(url: URL): { path: string; query: URLSearchParams } {
  const [route = ""] = url.hash.slice(1).split("#");
  const [path = "", query = ""] = route.split("?");
  return { path, query: new URLSearchParams(query) };
}

function headingIn(url: URL): string | null {
  return ROUTE.test(url.hash) ? routeOf(url).query.get(HEADING) : null;
}

function isOfThisDocument(url: URL): boolean {
  return url.href.split("#")[0] === location.href.split("#")[0];
}

export class Routes {
  /** The links to routes of this document. */
  readonly #own: URL[] = [];
  /** `?id=` names a heading here, and no item with a page of its own. */
  readonly #namesHeadings: boolean;

  constructor(hrefs: Iterable<string>) {
    for (const href of hrefs) {
      const url = withRoute(href);
      if (url && isOfThisDocument(url)) {
        this.#own.push(url);
      }
    }
    const isHeading = (url: URL) => {
      const element = document.getElementById(headingIn(url) ?? "");
      return element?.matches("h1, h2, h3, h4, h5, h6, section, a:empty");
    };
    this.#namesHeadings =
      "$docsify" in window ||
      [new URL(location.href), ...this.#own].some(isHeading);
  }

  /** If not, a link to `#/` is only a button, as `#` would be. */
  get #hasRouter(): boolean {
    const isLater = (url: URL) => !FIRST_ROUTE.test(url.hash);
    return ROUTE.test(location.hash) || this.#own.some(isLater);
  }

  /** The URL by which the app links to what it shows when it is given no route. */
  get first(): string | undefined {
    const isFirst = (url: URL) => FIRST_ROUTE.test(url.hash);
    const isUnrouted = this.#hasRouter && !ROUTE.test(location.hash);
    return isUnrouted ? this.#own.find(isFirst)?.href : undefined;
  }

  /** An `href` in full if it names a route, with any heading as a second fragment. */
  spell(href: string): string {
    // An empty one is a button, and would else lead out of the route.
    if (href === "" && ROUTE.test(location.hash)) {
      return "#";
    }
    const url = withRoute(href);
    if (!url) {
      return href;
    }
    if (isOfThisDocument(url) && !this.#hasRouter) {
      return "#";
    }

    const heading = this.#namesHeadings && headingIn(url);
    if (heading) {
      const { path, query } = routeOf(url);
      query.delete(HEADING);
      url.hash = `${path}${query.size > 0 ? "?" : ""}${query}#${heading}`;
    }
    return url.href;
  }
}
