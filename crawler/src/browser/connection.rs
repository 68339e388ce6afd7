//! The DevTools protocol over a pair of pipes: JSON messages, each ended by a
//! zero byte.

use std::io::{BufRead, BufReader, PipeReader, PipeWriter, Read, Write};
use std::sync::{Arc, Mutex, mpsc};

use hashbrown::HashMap;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use tokio::sync::mpsc::{UnboundedReceiver, UnboundedSender, unbounded_channel};
use tokio::sync::oneshot;

use crate::lock::lock;

/// A browser that sends a longer message is given up.
const MAX_MESSAGE: u64 = 256 << 20;

/// Why the browser did not do as it was asked.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fault {
    /// The browser, or the tab, has ended.
    Gone,
    /// It did not answer in time.
    Hung,
    /// It answered with an error, or with something else than was asked for.
    Refused,
}

/// Something that a tab tells of its own accord.
pub(crate) struct Event {
    pub method: String,
    pub params: Value,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Command<'a, P> {
    id: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    session_id: Option<&'a str>,
    method: &'a str,
    params: P,
}

/// An answer, which has an id, or an event, which has a method.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Message {
    id: Option<u64>,
    result: Option<Value>,
    session_id: String,
    method: String,
    params: Value,
}

/// Who waits for what.
#[derive(Default)]
struct Recipients {
    last_id: u64,
    answers: HashMap<u64, oneshot::Sender<Option<Value>>>,
    /// By session.
    events: HashMap<String, UnboundedSender<Event>>,
    is_closed: bool,
}

pub(super) struct Connection {
    commands: mpsc::Sender<Vec<u8>>,
    recipients: Arc<Mutex<Recipients>>,
}

impl Connection {
    /// Each pipe gets a thread, so that a browser that hangs holds up no task.
    pub fn new(to_browser: PipeWriter, from_browser: PipeReader) -> Self {
        let (commands, waiting) = mpsc::channel::<Vec<u8>>();
        std::thread::spawn(move || transmit(&waiting, to_browser));

        let recipients = Arc::new(Mutex::default());
        let shared = Arc::clone(&recipients);
        std::thread::spawn(move || receive(from_browser, &shared));
        Self {
            commands,
            recipients,
        }
    }

    /// Sends a command at once, to a tab's session or else to the browser. Its
    /// answer need not be awaited.
    pub fn send<P: Serialize>(
        &self,
        session_id: Option<&str>,
        method: &str,
        params: P,
    ) -> impl Future<Output = Result<Value, Fault>> + use<P> {
        let (sender, answer) = oneshot::channel();
        let mut recipients = lock(&self.recipients);
        recipients.last_id += 1;
        let command = Command {
            id: recipients.last_id,
            session_id,
            method,
            params,
        };
        if !recipients.is_closed
            && let Ok(mut bytes) = serde_json::to_vec(&command)
        {
            bytes.push(0);
            if self.commands.send(bytes).is_ok() {
                recipients.answers.insert(command.id, sender);
            }
        }
        async { answer.await.map_err(|_| Fault::Gone)?.ok_or(Fault::Refused) }
    }

    /// A session's events from now on. They end when the session does.
    pub fn listen(&self, session_id: &str) -> UnboundedReceiver<Event> {
        let (sender, events) = unbounded_channel();
        let mut recipients = lock(&self.recipients);
        if !recipients.is_closed {
            recipients.events.insert(session_id.into(), sender);
        }
        events
    }

    pub fn is_closed(&self) -> bool {
        lock(&self.recipients).is_closed
    }

    /// Fails all who wait, and all later commands.
    pub fn close(&self) {
        close(&self.recipients);
    }
}

fn close(recipients: &Mutex<Recipients>) {
    *lock(recipients) = Recipients {
        is_closed: true,
        ..Recipients::default()
    };
}

fn transmit(commands: &mpsc::Receiver<Vec<u8>>, mut to_browser: PipeWriter) {
    for bytes in commands {
        if to_browser.write_all(&bytes).is_err() {
            return;
        }
    }
}

fn receive(from_browser: PipeReader, recipients: &Mutex<Recipients>) {
    let mut reader = BufReader::with_capacity(1 << 16, from_browser);
    loop {
        let mut bytes = Vec::new();
        let outcome = (&mut reader).take(MAX_MESSAGE).read_until(0, &mut bytes);
        if outcome.is_err() || bytes.pop() != Some(0) {
            return close(recipients);
        }
        if let Some(message) = parse(&bytes) {
            deliver(message, &mut lock(recipients));
        }
    }
}

/// A page's strings may hold half of a surrogate pair, which no Rust string can.
/// In such a message all surrogates become other letters.
fn parse(bytes: &[u8]) -> Option<Message> {
    let mended = || String::from_utf8_lossy(bytes).replace("\\ud", "\\u0");
    let outcome = serde_json::from_slice(bytes).or_else(|_| serde_json::from_str(&mended()));
    outcome.ok()
}

fn deliver(message: Message, recipients: &mut Recipients) {
    // Nobody need be waiting for an answer or an event.
    if let Some(id) = message.id {
        if let Some(recipient) = recipients.answers.remove(&id) {
            let _ = recipient.send(message.result);
        }
    } else if message.method == "Target.detachedFromTarget" {
        let session_id = message.params["sessionId"].as_str().unwrap_or_default();
        recipients.events.remove(session_id);
    } else if message.method == "Inspector.targetCrashed" {
        recipients.events.remove(&message.session_id);
    } else if let Some(recipient) = recipients.events.get(&message.session_id) {
        let _ = recipient.send(Event {
            method: message.method,
            params: message.params,
        });
    }
}
