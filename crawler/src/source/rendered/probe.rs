//! Talks to the script that runs in each page before the page's own. Its source is
//! in `www/probe`.

use std::time::Duration;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use tokio::time::timeout;

use crate::browser::{Fault, Scripts, Session};
use crate::page::Visit;
use crate::protocol::body::MAX_PAGE;

pub(super) const SCRIPTS: Scripts = Scripts {
    first: include_str!("../../../assets/probe.js"),
    retire: "eigensiteProbe.retire()",
};

const PAUSE_BETWEEN_STOPS: Duration = Duration::from_millis(500);

/// What a page's document has done while it was watched.
#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Verdict {
    /// It has changed, or may yet.
    Busy,
    Ready,
    /// It goes on changing, but has long had no new link.
    Restless,
}

/// A page as its scripts have left it.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Snapshot {
    /// The history API may have changed it.
    pub url: String,
    /// The URL by which the page links to itself, if that has a route and `url`
    /// has none.
    pub first_route: Option<String>,
    /// None if it is too large.
    pub html: Option<String>,
    /// The parser has come to the end of the page, and was not held up or stopped.
    pub is_parsed: bool,
    /// The first that no script has caught.
    pub error: Option<String>,
}

/// Watches the document for a moment. `had_requests` says that one has begun or
/// ended since the last look began.
pub(super) fn look(
    session: &Session,
    had_requests: bool,
    page: &Visit,
) -> impl Future<Output = Result<Verdict, Fault>> + use<> {
    call(
        session,
        format!("look({had_requests}, {})", page.is_script_shell),
    )
}

pub(super) fn snapshot(session: &Session) -> impl Future<Output = Result<Snapshot, Fault>> + use<> {
    call(session, format!("snapshot({MAX_PAGE})"))
}

/// Ends the script that is running, and any that begins after it, until the page
/// answers again.
pub(super) async fn stop_scripts(session: &Session) -> Result<(), Fault> {
    session.tell(
        "Emulation.setScriptExecutionDisabled",
        json!({ "value": true }),
    );
    loop {
        session.tell("Runtime.terminateExecution", json!({}));
        let answer = call::<()>(session, "stopTime()".into());
        match timeout(PAUSE_BETWEEN_STOPS, answer).await {
            // If no script was running, the probe's own may be the one that is ended.
            Ok(Ok(()) | Err(Fault::Refused)) => return Ok(()),
            Ok(Err(fault)) => return Err(fault),
            Err(_) => {}
        }
    }
}

/// Gives the tab's last page another URL. Else going to a route of the same document
/// would load nothing.
pub(super) fn step_aside(session: &Session) -> impl Future<Output = Result<Value, Fault>> + use<> {
    let params = json!({ "expression": "window.eigensiteProbe?.stepAside()" });
    session.send("Runtime.evaluate", params)
}

fn call<T: DeserializeOwned>(
    session: &Session,
    function: String,
) -> impl Future<Output = Result<T, Fault>> + use<T> {
    let params = json!({
        "expression": format!("eigensiteProbe.{function}"),
        "awaitPromise": true,
        "returnByValue": true,
    });
    let answer = session.send("Runtime.evaluate", params);
    async {
        let value = answer.await?.pointer_mut("/result/value").map(Value::take);
        serde_json::from_value(value.unwrap_or_default()).map_err(|_| Fault::Refused)
    }
}
