//! A tab with cookies and storage of its own, which shows one page after another.
//!
//! A new tab takes five times as long as a page does, so tabs are emptied and used
//! again.

use std::sync::Arc;

use futures_util::future::try_join_all;
use serde::Serialize;
use serde_json::{Value, json};
use tokio::sync::mpsc::UnboundedReceiver;

use super::connection::{Event, Fault};
use super::process::Browser;

/// Tall enough to show most pages whole, so that lazy content is loaded.
const VIEWPORT_WIDTH: u32 = 1280;
const VIEWPORT_HEIGHT: u32 = 10_000;

/// The JavaScript that tabs run.
#[derive(Clone, Copy)]
pub(crate) struct Scripts {
    /// Runs in each document before any other.
    pub first: &'static str,
    /// Ends all that a page is doing, so that it stores nothing more.
    pub retire: &'static str,
}

/// The way to send commands to a tab.
#[derive(Clone)]
pub(crate) struct Session {
    browser: Arc<Browser>,
    id: String,
}

impl Session {
    /// Sends a command at once. Its answer need not be awaited.
    pub fn send<P: Serialize>(
        &self,
        method: &str,
        params: P,
    ) -> impl Future<Output = Result<Value, Fault>> + use<P> {
        self.browser.connection.send(Some(&self.id), method, params)
    }

    /// Sends a command whose outcome makes no difference.
    pub fn tell(&self, method: &str, params: impl Serialize) {
        drop(self.send(method, params));
    }
}

/// What incognito windows have each. Dropping it closes its tab.
struct Context {
    browser: Arc<Browser>,
    id: String,
}

impl Drop for Context {
    fn drop(&mut self) {
        let params = json!({ "browserContextId": self.id });
        let connection = &self.browser.connection;
        drop(connection.send(None, "Target.disposeBrowserContext", params));
    }
}

pub(crate) struct Tab {
    pub session: Session,
    /// The id of its main frame.
    pub frame: String,
    /// They end if it crashes.
    pub events: UnboundedReceiver<Event>,
    /// How often it has been emptied.
    pub(super) uses: u32,
    _context: Context,
}

impl Tab {
    /// Opens a blank tab, all of whose requests wait for an answer from us.
    pub(super) async fn open(browser: Arc<Browser>, scripts: Scripts) -> Result<Self, Fault> {
        let ask = async |method, params, field| {
            let answer = browser.connection.send(None, method, params).await?;
            let value = answer.get(field).and_then(Value::as_str);
            value.map(String::from).ok_or(Fault::Refused)
        };
        let context = Context {
            id: ask("Target.createBrowserContext", json!({}), "browserContextId").await?,
            browser: browser.clone(),
        };
        let no_downloads = json!({ "behavior": "deny", "browserContextId": context.id });
        let connection = &browser.connection;
        let no_downloads = connection.send(None, "Browser.setDownloadBehavior", no_downloads);

        let target = json!({ "url": "about:blank", "browserContextId": context.id });
        let frame = ask("Target.createTarget", target, "targetId").await?;
        let target = json!({ "targetId": frame, "flatten": true });
        let id = ask("Target.attachToTarget", target, "sessionId").await?;
        no_downloads.await?;

        let tab = Self {
            events: connection.listen(&id),
            session: Session { browser, id },
            frame,
            uses: 0,
            _context: context,
        };
        tab.set_up(scripts.first).await?;
        Ok(tab)
    }

    async fn set_up(&self, script: &str) -> Result<(), Fault> {
        let viewport = json!({
            "width": VIEWPORT_WIDTH,
            "height": VIEWPORT_HEIGHT,
            "deviceScaleFactor": 1,
            "mobile": false,
        });
        let commands = [
            ("Fetch.enable", json!({})),
            ("Page.enable", json!({})),
            ("Inspector.enable", json!({})),
            (
                "Network.enable",
                json!({ "maxTotalBufferSize": 0, "maxResourceBufferSize": 0 }),
            ),
            ("Network.setBypassServiceWorker", json!({ "bypass": true })),
            ("Emulation.setDeviceMetricsOverride", viewport),
            (
                "Emulation.setFocusEmulationEnabled",
                json!({ "enabled": true }),
            ),
            (
                "Page.addScriptToEvaluateOnNewDocument",
                json!({ "source": script }),
            ),
        ];
        try_join_all(commands.map(|(method, params)| self.session.send(method, params))).await?;
        Ok(())
    }

    /// Has its page retire, and then forgets all cookies and what that page's origin
    /// has stored. Going to a blank page would cost a quarter as much as a page.
    pub(super) async fn empty(&mut self, origin: &str, scripts: Scripts) -> Result<(), Fault> {
        self.uses += 1;
        let retire = json!({ "expression": scripts.retire, "awaitPromise": true });
        let outcome = self.session.send("Runtime.evaluate", retire).await?;
        if outcome.get("exceptionDetails").is_some() {
            return Err(Fault::Refused);
        }

        let storage = json!({ "origin": origin, "storageTypes": "all" });
        let commands = [
            ("Storage.clearDataForOrigin", storage),
            ("Network.clearBrowserCookies", json!({})),
        ];
        try_join_all(commands.map(|(method, params)| self.session.send(method, params))).await?;
        Ok(())
    }
}
