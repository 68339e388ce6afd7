//! One run of the browser.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io;
use std::path::Path;
use std::process::Child;
use std::sync::Mutex;
use std::time::Duration;

use serde_json::json;
use tokio::time::timeout;

use super::connection::Connection;
use super::flags::flags;
use super::profile::Profile;
use super::system;
use crate::error::{Error, Result};
use crate::lock::lock;

const LONGEST_START: Duration = Duration::from_secs(30);

/// A browser that takes longer to name its version has hung.
const LONGEST_SILENCE: Duration = Duration::from_secs(5);

const LOG: &str = "errors.log";
const MAX_QUOTED_BYTES: usize = 300;

/// A running browser, which is ended when this is dropped. If the crawler is
/// killed instead, the browser sees its pipe close, and exits.
pub(super) struct Browser {
    pub connection: Connection,
    /// None once it has been ended.
    running: Mutex<Option<(Child, Profile)>>,
}

impl Browser {
    /// Fails if the program does not start, or does not speak the protocol.
    pub async fn start(program: &Path, user_agent: &str) -> Result<Self> {
        let failure = |cause: String| {
            Error::Browser(format!(
                "{} does not start as a browser ({cause}); name a recent Chrome, Chromium or Edge \
                 with --browser",
                program.display()
            ))
        };
        let profile = Profile::new().map_err(|cause| {
            let cause = format!("the browser's profile cannot be made here: {cause}");
            Error::file(std::env::temp_dir(), cause)
        })?;
        let log = profile.path.join(LOG);
        let browser = Self::spawn(program, user_agent, profile)
            .map_err(|cause| failure(cause.to_string()))?;

        if !browser.answers_within(LONGEST_START).await {
            return Err(failure(last_words(&log)));
        }
        Ok(browser)
    }

    fn spawn(program: &Path, user_agent: &str, profile: Profile) -> io::Result<Self> {
        let mut flags: Vec<OsString> = flags(user_agent).into_iter().map(Into::into).collect();
        let mut folder = OsString::from("--user-data-dir=");
        folder.push(profile.path.join("data"));
        flags.push(folder);
        if !system::can_sandbox() {
            flags.push("--no-sandbox".into());
        }

        let log = File::create(profile.path.join(LOG))?;
        let (child, commands, answers) = system::spawn(program, &flags, &profile.path, log)?;
        Ok(Self {
            connection: Connection::new(commands, answers),
            running: Mutex::new(Some((child, profile))),
        })
    }

    async fn answers_within(&self, time: Duration) -> bool {
        let version = self.connection.send(None, "Browser.getVersion", json!({}));
        matches!(timeout(time, version).await, Ok(Ok(_)))
    }

    /// Ends the browser if it has crashed or hung. Returns whether it works.
    pub async fn check(&self) -> bool {
        let works = self.answers_within(LONGEST_SILENCE).await;
        if !works {
            self.end();
        }
        works
    }

    /// Kills its processes and removes its profile, in which nothing is worth saving.
    pub fn end(&self) {
        self.connection.close();
        if let Some((mut child, profile)) = lock(&self.running).take() {
            system::kill(&mut child);
            // If this fails, there is nothing left to wait for.
            let _ = child.wait();
            drop(profile);
        }
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        self.end();
    }
}

/// The line of a log that is likeliest to say why the browser gave up.
fn last_words(log: &Path) -> String {
    let bytes = fs::read(log).unwrap_or_default();
    let text = String::from_utf8_lossy(&bytes);
    let mut lines = text.lines().filter(|line| !line.trim().is_empty());
    let fatal = lines.clone().find(|line| line.contains(":FATAL:"));
    let Some(line) = fatal.or(lines.next_back()) else {
        return "it does not answer".into();
    };

    // Chromium starts each line with its process, the time and a source file.
    let words = line.split_once("] ").map_or(line, |(_, words)| words);
    words[..words.floor_char_boundary(MAX_QUOTED_BYTES)].into()
}
