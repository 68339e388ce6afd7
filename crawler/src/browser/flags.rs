//! The flags that the browser is started with.

/// Each request is answered over the protocol. What that does not reach, such as a
/// WebSocket or a service worker, finds no host: not even a proxy, or an address.
const WITHOUT_NETWORK: [&str; 7] = [
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--proxy-server=http://nowhere.invalid:1",
    "--proxy-bypass-list=<-loopback>",
    "--disable-quic",
    "--webrtc-ip-handling-policy=disable_non_proxied_udp",
    "--force-webrtc-ip-handling-policy=disable_non_proxied_udp",
    "--disable-background-networking",
];

const UNATTENDED: [&str; 17] = [
    "--headless",
    "--remote-debugging-pipe",
    "--no-startup-window",
    "--no-first-run",
    "--no-default-browser-check",
    "--password-store=basic",
    "--use-mock-keychain",
    "--mute-audio",
    "--deny-permission-prompts",
    "--disable-breakpad",
    "--disable-component-update",
    "--disable-component-extensions-with-background-pages",
    "--disable-default-apps",
    "--disable-extensions",
    "--disable-sync",
    "--disable-hang-monitor",
    "--log-level=2",
];

/// All tabs run at full speed, and draw as little as may be. No page's scripts take
/// more than a gigabyte, or run long enough to repay the last tier of compiling.
const THRIFTY: [&str; 7] = [
    "--disable-background-timer-throttling",
    "--disable-backgrounding-occluded-windows",
    "--disable-renderer-backgrounding",
    "--disable-gpu",
    "--disable-field-trial-config",
    "--blink-settings=imagesEnabled=false",
    "--js-flags=--max-old-space-size=1024 --max-opt=2",
];

/// A browser passes over the names that it does not know.
const DISABLED_FEATURES: [&str; 20] = [
    // These would ask for other URLs than the page's.
    "HttpsUpgrades",
    "HttpsFirstBalancedModeAutoEnable",
    "Prerender2",
    "MediaRouter",
    // These cost time or a process for each page.
    "BackForwardCache",
    "PaintHolding",
    "ProactivelySwapBrowsingInstance",
    "RenderDocument",
    "SpareRendererForSitePerProcess",
    // These serve a person at the window.
    "AutofillServerCommunication",
    "GlobalMediaControls",
    "InitialWebUI",
    "LensOverlay",
    "OptimizationHints",
    "PreloadTopChromeWebUI",
    "Translate",
    "WebUIOmniboxAimPopup",
    "WebUIOmniboxFullPopup",
    "WebUIOmniboxPopup",
    "WebUIReloadButton",
];

pub(super) fn flags(user_agent: &str) -> Vec<String> {
    let fixed = [&WITHOUT_NETWORK[..], &UNATTENDED, &THRIFTY].concat();
    let mut flags: Vec<String> = fixed.into_iter().map(String::from).collect();
    flags.push(format!(
        "--disable-features={}",
        DISABLED_FEATURES.join(",")
    ));
    flags.push(format!("--user-agent={user_agent}"));
    flags
}
