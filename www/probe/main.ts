// The probe, which `crawl --render` runs in each page before the page's own scripts.

import { watchBackground } from "./background";
import { watchChanges } from "./changes";
import { stopTime, takeOverTime } from "./clock";
import { watchFrames } from "./frames";
import { look } from "./quiet";
import { retire, stepAside, withholdFarewells } from "./retirement";
import { snapshot, watchErrors } from "./snapshot";
import { prepareSurroundings } from "./surroundings";

// WebRTC goes out with no request, and a shared worker outlives its page.
for (const name of [
  "RTCPeerConnection",
  "webkitRTCPeerConnection",
  "SharedWorker",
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
    value: Object.freeze({ look, snapshot, retire, stepAside, stopTime }),
  });
}
