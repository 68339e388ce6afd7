// The probe, which `crawl --render` runs in each page before the page's own scripts.

import { watchChanges } from "./changes";
import { takeOverTime } from "./clock";
import { look } from "./quiet";
import { snapshot } from "./snapshot";
import { prepareSurroundings } from "./surroundings";

// WebRTC is the one way out that makes no request, so no frame may have it.
Reflect.deleteProperty(window, "RTCPeerConnection");
Reflect.deleteProperty(window, "webkitRTCPeerConnection");

if (window === window.top && location.protocol.startsWith("http")) {
  prepareSurroundings();
  takeOverTime();
  watchChanges();
  Object.defineProperty(window, "eigensiteProbe", {
    value: Object.freeze({ look, snapshot }),
  });
}
