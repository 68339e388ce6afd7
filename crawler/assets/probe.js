// Made by web/build from www/probe.
"use strict";
(() => {
  // www/probe/globals.ts
  var {
    Element,
    Event,
    HTMLAnchorElement,
    HTMLSlotElement,
    Map,
    Math,
    MessageChannel,
    Number,
    Object,
    Promise: Promise2,
    Reflect,
    Set,
    Text,
    URL,
    URLSearchParams
  } = window;

  // www/probe/clock.ts
  var MOST_SKIPPED_MS = 5e3;
  var STRIDE_MS = 250;
  var SHORTEST_PERIOD_MS = 4;
  var MOST_RUNS = 200;
  var setAlarm = window.setTimeout.bind(window);
  var clearAlarm = window.clearTimeout.bind(window);
  var realNow = performance.now.bind(performance);
  var timers = new Map();
  var lastId = 0;
  var skipped = 0;
  var hasStopped = false;
  var isRunning = false;
  function now() {
    return realNow() + skipped;
  }
  function sleep(milliseconds) {
    return new Promise2((resolve) => setAlarm(resolve, milliseconds));
  }
  function nextTask() {
    const { port1, port2 } = new MessageChannel();
    port2.postMessage(null);
    return new Promise2((resolve) => {
      port1.onmessage = resolve;
    });
  }
  function arm(timer) {
    clearAlarm(timer.alarm);
    timer.alarm = setAlarm(() => run(timer), Math.ceil(timer.due - now()));
  }
  function run(timer) {
    if (isRunning) {
      stopTime();
      return;
    }
    if (timer.period === void 0) {
      cancel(timer.id);
    } else {
      timer.due = now() + timer.period;
      arm(timer);
    }
    isRunning = true;
    try {
      timer.callback();
    } catch (error) {
      reportError(error);
    }
    isRunning = false;
  }
  function cancel(id) {
    clearAlarm(timers.get(Number(id))?.alarm);
    timers.delete(Number(id));
  }
  function scheduler(repeats) {
    return (handler, wait, ...values) => {
      const delay = Math.max(Number(wait) || 0, 0);
      lastId += 1;
      const timer = {
        id: lastId,
        due: now() + delay,
        period: repeats ? Math.max(delay, SHORTEST_PERIOD_MS) : void 0,
        callback: typeof handler === "function" ? () => handler.apply(window, values) : () => setAlarm(handler)
      };
      if (!hasStopped) {
        timers.set(timer.id, timer);
        arm(timer);
      }
      return timer.id;
    };
  }
  function nextTimer() {
    let next;
    for (const timer of timers.values()) {
      if (!next || timer.due < next.due) {
        next = timer;
      }
    }
    return next;
  }
  function untilNextTimer() {
    return (nextTimer()?.due ?? Number.POSITIVE_INFINITY) - now();
  }
  function canSkip() {
    const left = MOST_SKIPPED_MS - skipped;
    return left > 0 && untilNextTimer() <= left;
  }
  async function skip() {
    const end = now() + untilNextTimer() + STRIDE_MS;
    for (let runs = 0; runs < MOST_RUNS && canSkip(); runs += 1) {
      const timer = nextTimer();
      if (!timer || timer.due > end) {
        break;
      }
      skipped += Math.max(timer.due - now(), 1);
      run(timer);
      await nextTask();
    }
    for (const timer of timers.values()) {
      arm(timer);
    }
  }
  function stopTime() {
    hasStopped = true;
    for (const id of timers.keys()) {
      cancel(id);
    }
  }
  function takeOverTime() {
    const realDate = Date.now;
    Date.now = () => realDate() + Math.round(skipped);
    performance.now = now;
    Object.assign(window, {
      setTimeout: scheduler(false),
      setInterval: scheduler(true),
      clearTimeout: cancel,
      clearInterval: cancel,
      Date: new Proxy(Date, {
        construct: (date, values, subclass) => Reflect.construct(
          date,
          values.length > 0 ? values : [Date.now()],
          subclass
        )
      })
    });
  }

  // www/probe/background.ts
  var LONGEST_WAIT_MS = 1e3;
  var underWay = new Map();
  var workers = [];
  function hasBackgroundWork() {
    const earliest = realNow() - LONGEST_WAIT_MS;
    return [...underWay.values()].some((start) => start > earliest);
  }
  function stopWorkers() {
    for (const worker of workers) {
      worker.terminate();
    }
  }
  function watchUntil(work, ...endings) {
    underWay.set(work, realNow());
    for (const ending of endings) {
      work.addEventListener(ending, () => underWay.delete(work), { once: true });
    }
  }
  function afterUse(owner, name, note) {
    const apply = (method, self, values) => {
      const result = Reflect.apply(method, self, values);
      note(result, self);
      return result;
    };
    Reflect.set(owner, name, new Proxy(owner[name], { apply }));
  }
  function watchWorkers() {
    afterUse(
      Worker.prototype,
      "postMessage",
      (_, worker) => watchUntil(worker, "message", "error")
    );
    window.Worker = class extends Worker {
      constructor(url, options) {
        super(url, options);
        workers.push(this);
        watchUntil(this, "message", "error");
      }
    };
  }
  function watchBackground() {
    watchWorkers();
    afterUse(
      IDBFactory.prototype,
      "open",
      (request) => watchUntil(request, "success", "error")
    );
    afterUse(
      IDBDatabase.prototype,
      "transaction",
      (work) => watchUntil(work, "complete", "abort")
    );
    for (const verb of ["compile", "instantiate"]) {
      for (const name of [verb, `${verb}Streaming`]) {
        afterUse(WebAssembly, name, (work) => {
          const end = () => underWay.delete(work);
          underWay.set(work, realNow());
          work.then(end, end);
        });
      }
    }
  }

  // www/probe/changes.ts
  var READ_ATTRIBUTES = ["href", "rel", "content"];
  var changes = {
    count: 0,
    /** When the document last changed, by the page's clock and by the real one. */
    at: 0,
    realAt: 0,
    /** When it last got a link that it had not had, by the page's clock. */
    newLinkAt: 0
  };
  var seenLinks = new Set();
  function hasHadLinks() {
    return seenLinks.size > 0;
  }
  function noteLinks(node) {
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
  var observer = new MutationObserver((records) => {
    changes.count += 1;
    changes.at = now();
    changes.realAt = realNow();
    for (const { type, target, addedNodes } of records) {
      for (const node of type === "attributes" ? [target] : addedNodes) {
        if (document.readyState !== "loading" || !node.hasChildNodes()) {
          noteLinks(node);
        }
      }
    }
  });
  function observe(root) {
    observer.observe(root, {
      subtree: true,
      childList: true,
      characterData: true,
      attributeFilter: READ_ATTRIBUTES
    });
  }
  function watchChanges() {
    observe(document);
    document.addEventListener(
      "DOMContentLoaded",
      () => noteLinks(document.documentElement)
    );
    const { attachShadow } = Element.prototype;
    Element.prototype.attachShadow = function(options) {
      const root = attachShadow.call(this, options);
      observe(root);
      return root;
    };
  }

  // www/probe/frames.ts
  var LONGEST_BREATH_MS = 250;
  var MOST_DEFERRALS = 6;
  var MOST_ANIMATIONS = 10;
  var onFrame = window.requestAnimationFrame.bind(window);
  var onIdle = window.requestIdleCallback.bind(window);
  var hasDeferred = false;
  var deferrals = 0;
  var animations = 0;
  function watchFrames() {
    window.requestAnimationFrame = (callback) => {
      hasDeferred = true;
      return onFrame(callback);
    };
    window.requestIdleCallback = (callback, options) => {
      hasDeferred = true;
      return onIdle(callback, options);
    };
  }
  function finishAnimations() {
    const willEnd = (animation) => animation.playState === "running" && animation.playbackRate !== 0 && animation.timeline === document.timeline && Number.isFinite(animation.effect?.getComputedTiming().endTime);
    const running = document.getAnimations().filter(willEnd);
    for (const animation of running) {
      animation.finish();
    }
    return running.length > 0;
  }
  async function breathe() {
    hasDeferred = false;
    await Promise2.race([new Promise2(onFrame), sleep(LONGEST_BREATH_MS)]);
    const { didTimeout } = await new Promise2(
      (resolve) => onIdle(resolve, { timeout: LONGEST_BREATH_MS })
    );
    if (animations < MOST_ANIMATIONS && finishAnimations()) {
      animations += 1;
      return true;
    }
    deferrals = hasDeferred || didTimeout ? deferrals + 1 : 0;
    return deferrals > 0 && deferrals <= MOST_DEFERRALS;
  }

  // www/probe/routes.ts
  var ROUTE = /^#!?\//;
  var FIRST_ROUTE = /^#!?\/$/;
  var HEADING = "id";
  function withRoute(href) {
    if (!href.includes("#") || !URL.canParse(href, document.baseURI)) {
      return void 0;
    }
    const url = new URL(href, document.baseURI);
    return ROUTE.test(url.hash) ? url : void 0;
  }
  function routeOf(url) {
    const [route = ""] = url.hash.slice(1).split("#");
    const [path = "", query = ""] = route.split("?");
    return { path, query: new URLSearchParams(query) };
  }
  function headingIn(url) {
    return ROUTE.test(url.hash) ? routeOf(url).query.get(HEADING) : null;
  }
  function isOfThisDocument(url) {
    return url.href.split("#")[0] === location.href.split("#")[0];
  }
  var Routes = class {
    /** The links to routes of this document. */
    #own = [];
    /** `?id=` names a heading here, and no item with a page of its own. */
    #namesHeadings;
    constructor(hrefs) {
      for (const href of hrefs) {
        const url = withRoute(href);
        if (url && isOfThisDocument(url)) {
          this.#own.push(url);
        }
      }
      const isHeading = (url) => {
        const element = document.getElementById(headingIn(url) ?? "");
        return element?.matches("h1, h2, h3, h4, h5, h6, section, a:empty");
      };
      this.#namesHeadings = "$docsify" in window || [new URL(location.href), ...this.#own].some(isHeading);
    }
    /** If not, a link to `#/` is only a button, as `#` would be. */
    get #hasRouter() {
      const isLater = (url) => !FIRST_ROUTE.test(url.hash);
      return ROUTE.test(location.hash) || this.#own.some(isLater);
    }
    /** The URL by which the app links to what it shows when it is given no route. */
    get first() {
      const isFirst = (url) => FIRST_ROUTE.test(url.hash);
      const isUnrouted = this.#hasRouter && !ROUTE.test(location.hash);
      return isUnrouted ? this.#own.find(isFirst)?.href : void 0;
    }
    /** An `href` in full if it names a route, with any heading as a second fragment. */
    spell(href) {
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
  };

  // www/probe/markup.ts
  var VOID_TAGS = new Set(
    "area base br col embed hr img input link meta source track wbr".split(" ")
  );
  var EMPTIED_TAGS = new Set(
    "script style template iframe noembed noframes".split(" ")
  );
  function shownChildren(node) {
    if (node instanceof HTMLSlotElement && node.assignedNodes().length > 0) {
      return node.assignedNodes();
    }
    const root = node instanceof Element ? node.shadowRoot : null;
    return (root ?? node).childNodes;
  }
  function* walk() {
    const waiting = [...document.childNodes].reverse();
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      if (typeof next === "string" || next instanceof Text) {
        yield next;
      } else if (next instanceof Element) {
        yield next;
        pushInside(next, waiting);
      }
    }
  }
  function pushInside(element, waiting) {
    if (!VOID_TAGS.has(element.localName)) {
      waiting.push(`</${element.localName}>`);
    }
    if (!EMPTIED_TAGS.has(element.localName)) {
      for (const child of [...shownChildren(element)].reverse()) {
        waiting.push(child);
      }
    }
  }
  function escaped(text) {
    return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");
  }
  function withOwnEncoding(link, href) {
    const isAffected = document.characterSet !== "UTF-8" && href.includes("?");
    return isAffected && link instanceof HTMLAnchorElement ? link.href : href;
  }
  function startTag(element, routes) {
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
  function markup() {
    const parts = [...walk()];
    const elements = parts.filter((part) => part instanceof Element);
    const hrefs = new Set(
      elements.map((each) => each.getAttribute("href") ?? "")
    );
    const routes = new Routes(hrefs);
    let html = "<!doctype html>";
    for (const part of parts) {
      if (part instanceof Element) {
        html += startTag(part, routes);
      } else if (part instanceof Text) {
        const isMarkup = part.parentElement?.localName === "noscript";
        html += isMarkup ? part.data : escaped(part.data);
      } else {
        html += part;
      }
    }
    return { html, hrefs, routes };
  }

  // www/probe/surroundings.ts
  var LAZY_MARGIN = "200%";
  var FIRST_SCREEN_PX = 1e3;
  var urlBeforeScrolling;
  function ownUrl() {
    return urlBeforeScrolling ?? location.href;
  }
  function nothing() {
    return null;
  }
  function forgetEarlierPages() {
    window.name = "";
    try {
      sessionStorage.clear();
      localStorage.clear();
    } catch {
    }
  }
  function needsScrolling(entry) {
    return entry.isIntersecting && entry.boundingClientRect.top > FIRST_SCREEN_PX;
  }
  function pretendImagesLoad() {
    const { prototype } = HTMLImageElement;
    const source = Object.getOwnPropertyDescriptor(prototype, "src");
    Object.defineProperty(prototype, "src", {
      ...source,
      set(url) {
        source?.set?.call(this, url);
        if (!this.src.startsWith("data:")) {
          setTimeout(() => this.dispatchEvent(new Event("load")));
        }
      }
    });
    prototype.decode = async () => {
    };
  }
  function reachBelowViewport() {
    window.IntersectionObserver = class extends IntersectionObserver {
      constructor(callback, options = {}) {
        const isForLoading = !options.root && !options.rootMargin?.includes("-");
        super(
          (entries, observer2) => {
            if (entries.some(needsScrolling)) {
              urlBeforeScrolling ??= location.href;
            }
            callback.call(observer2, entries, observer2);
          },
          isForLoading ? { ...options, rootMargin: LAZY_MARGIN } : options
        );
      }
    };
  }
  function prepareSurroundings() {
    forgetEarlierPages();
    reachBelowViewport();
    pretendImagesLoad();
    Object.assign(history, { back: nothing, forward: nothing, go: nothing });
    Object.assign(window, { open: nothing, close: nothing, print: nothing });
    Object.assign(window, {
      alert: nothing,
      confirm: () => false,
      prompt: nothing
    });
  }

  // www/probe/snapshot.ts
  var LONGEST_ERROR = 200;
  var REAL_GROWTH = 1.25;
  var firstSight;
  var firstError;
  function watchErrors() {
    addEventListener("error", ({ message }) => {
      firstError ??= message?.slice(0, LONGEST_ERROR).toWellFormed();
    });
  }
  function keepFirstSight() {
    firstSight ??= markup();
  }
  function bestSight(last) {
    if (!firstSight || last.hrefs.size > firstSight.hrefs.size || last.html.length > firstSight.html.length * REAL_GROWTH) {
      return last;
    }
    const hasLost = [...firstSight.hrefs].some((href) => !last.hrefs.has(href));
    return hasLost ? firstSight : last;
  }
  function snapshot(limit) {
    const last = markup();
    const { html } = bestSight(last);
    const [navigation] = performance.getEntriesByType(
      "navigation"
    );
    return {
      url: last.routes.spell(ownUrl()),
      firstRoute: last.routes.first,
      html: html.length <= limit ? html.toWellFormed() : void 0,
      isParsed: navigation?.domContentLoadedEventStart !== 0,
      error: firstError
    };
  }

  // www/probe/quiet.ts
  var PATIENCE_MS = 500;
  var PATIENCE_WITH_SHELL_MS = 250;
  var LONGEST_FIDGET_MS = 3e3;
  var GLANCE_MS = 1e3;
  var PAUSE_MS = 40;
  var lastRequest = { at: 0, realAt: 0 };
  function deservesPatience(wasShell) {
    const quietFor = now() - Math.max(changes.at, lastRequest.at);
    if (untilNextTimer() <= PATIENCE_MS && quietFor < PATIENCE_MS) {
      return true;
    }
    const realQuietFor = realNow() - Math.max(changes.realAt, lastRequest.realAt);
    return wasShell && !hasHadLinks() && realQuietFor < PATIENCE_WITH_SHELL_MS;
  }
  function hasFidgetedLong() {
    const progressAt = Math.max(changes.newLinkAt, lastRequest.at);
    return Math.min(now() - progressAt, realNow()) > LONGEST_FIDGET_MS;
  }
  async function look(hadRequests, wasShell) {
    if (hadRequests) {
      lastRequest.at = now();
      lastRequest.realAt = realNow();
    }
    if (document.readyState !== "complete" || hasBackgroundWork()) {
      await sleep(PAUSE_MS / 4);
      return "busy";
    }
    if (hadRequests || !canSkip()) {
      return judge(wasShell);
    }
    if (now() - realNow() + untilNextTimer() > GLANCE_MS) {
      keepFirstSight();
    }
    await skip();
    return "busy";
  }
  async function judge(wasShell) {
    const before = changes.count;
    const hasPutOffMore = await breathe();
    if (hasPutOffMore || canSkip() || hasBackgroundWork()) {
      return "busy";
    }
    if (changes.count !== before) {
      return hasFidgetedLong() ? "restless" : "busy";
    }
    if (deservesPatience(wasShell)) {
      await sleep(PAUSE_MS);
      return "busy";
    }
    return "ready";
  }

  // www/probe/retirement.ts
  var FAREWELLS = ["beforeunload", "pagehide", "unload", "visibilitychange"];
  var stopLoading = window.stop.bind(window);
  var replaceState = history.replaceState.bind(history);
  function stepAside() {
    replaceState(null, "", `${location.origin}/?eigensite-has-left`);
  }
  function withholdFarewells() {
    for (const name of FAREWELLS) {
      addEventListener(name, (event) => event.stopImmediatePropagation(), true);
    }
  }
  function finishWrites() {
    const questions = [
      async () => Reflect.get(Document.prototype, "cookie", document),
      async () => indexedDB.databases(),
      async () => caches.keys()
    ];
    return Promise2.allSettled(questions.map((ask) => ask()));
  }
  async function retire() {
    stopLoading();
    stopTime();
    stopWorkers();
    document.documentElement?.remove();
    const nothing2 = () => void 0;
    Object.defineProperty(document, "cookie", { get: () => "", set: nothing2 });
    Object.assign(window, {
      requestAnimationFrame: nothing2,
      requestIdleCallback: nothing2
    });
    Object.assign(IDBFactory.prototype, { open: nothing2 });
    Object.assign(MessagePort.prototype, { postMessage: nothing2 });
    await finishWrites();
  }

  // www/probe/main.ts
  for (const name of [
    "RTCPeerConnection",
    "webkitRTCPeerConnection",
    "SharedWorker"
  ]) {
    Reflect.deleteProperty(window, name);
  }
  if (window === window.top && location.protocol.startsWith("http")) {
    prepareSurroundings();
    takeOverTime();
    watchChanges();
    watchBackground();
    watchFrames();
    watchErrors();
    withholdFarewells();
    Object.defineProperty(window, "eigensiteProbe", {
      value: Object.freeze({ look, snapshot, retire, stepAside, stopTime })
    });
  }
})();
