//! Lends out tabs, and starts the browser again when it has failed.

use std::path::PathBuf;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use futures_util::future::join_all;
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use tokio::time::timeout;

use super::connection::Fault;
use super::locate::locate;
use super::process::Browser;
use super::system;
use super::tab::{Scripts, Tab};
use crate::control::Control;
use crate::error::Result;
use crate::lock::lock;
use crate::settings::Settings;

/// Each tab is a process, so no `--concurrency` opens more.
const MOST_TABS: usize = 16;

/// A tab's process grows with each page, so it is replaced after so many.
const MOST_USES: u32 = 100;

const LONGEST_OPENING: Duration = Duration::from_secs(30);
const LONGEST_EMPTYING: Duration = Duration::from_secs(3);

/// After so many restarts in a row that brought no page, there are no more.
const MOST_RESTARTS: u32 = 5;

pub(crate) struct Pool {
    program: PathBuf,
    user_agent: String,
    scripts: Scripts,
    control: Control,
    /// One for each tab that may be open.
    places: Arc<Semaphore>,
    size: usize,
    /// Held while the browser is started again, so that only one task does so.
    restarting: tokio::sync::Mutex<()>,
    state: Mutex<State>,
}

struct State {
    browser: Arc<Browser>,
    idle: Vec<Tab>,
    /// Since a page was last rendered.
    restarts: u32,
    is_closed: bool,
}

/// A tab that is in use. If this is dropped, the tab is closed.
pub(crate) struct Loan {
    pub tab: Tab,
    place: OwnedSemaphorePermit,
}

impl Pool {
    /// Finds and starts the browser.
    pub async fn open(
        settings: &Settings,
        control: &Control,
        scripts: Scripts,
    ) -> Result<Arc<Self>> {
        let program = locate(settings.browser.as_deref())?;
        let browser = Browser::start(&program, &settings.user_agent).await?;
        if !system::can_sandbox() {
            let notice = "the browser's sandbox is off, since it cannot run as root; \
                          render sites that you do not trust as another user";
            control.notify(notice.into());
        }

        let size = settings.concurrency.clamp(1, MOST_TABS);
        Ok(Arc::new(Self {
            program,
            user_agent: settings.user_agent.clone(),
            scripts,
            control: control.clone(),
            places: Arc::new(Semaphore::new(size)),
            size,
            restarting: tokio::sync::Mutex::default(),
            state: Mutex::new(State {
                browser: Arc::new(browser),
                idle: Vec::new(),
                restarts: 0,
                is_closed: false,
            }),
        }))
    }

    /// The most tabs that are open at a time.
    pub fn size(&self) -> usize {
        self.size
    }

    /// Opens the other tabs while the first page waits for its server.
    pub fn open_tabs_ahead(self: &Arc<Self>) {
        let pool = self.clone();
        tokio::spawn(async move {
            let loans = join_all((1..pool.size).map(|_| pool.borrow())).await;
            for Loan { tab, place } in loans.into_iter().flatten() {
                lock(&pool.state).idle.push(tab);
                drop(place);
            }
        });
    }

    /// Waits for an empty tab.
    pub async fn borrow(&self) -> Result<Loan, Fault> {
        let place = self.places.clone().acquire_owned().await;
        let place = place.map_err(|_| Fault::Gone)?;
        let browser = self.working_browser().await?;

        if let Some(tab) = self.idle_tab() {
            return Ok(Loan { tab, place });
        }
        let opening = timeout(LONGEST_OPENING, Tab::open(browser, self.scripts));
        let tab = opening.await.unwrap_or(Err(Fault::Hung))?;
        Ok(Loan { tab, place })
    }

    /// One that has not crashed meanwhile, by itself or with its browser.
    fn idle_tab(&self) -> Option<Tab> {
        let idle = &mut lock(&self.state).idle;
        idle.retain(|tab| !tab.events.is_closed());
        idle.pop()
    }

    /// Takes back a tab that has rendered a page of this origin, and empties it
    /// for the next.
    pub fn give_back(self: &Arc<Self>, loan: Loan, origin: String) {
        lock(&self.state).restarts = 0;
        if loan.tab.uses >= MOST_USES {
            return;
        }

        let pool = self.clone();
        tokio::spawn(async move {
            let Loan { mut tab, place } = loan;
            if timeout(LONGEST_EMPTYING, tab.empty(&origin, pool.scripts)).await == Ok(Ok(())) {
                lock(&pool.state).idle.push(tab);
            }
            drop(place);
        });
    }

    /// Ends the browser if it has crashed or hung, so that the next tab is of a
    /// new one.
    pub async fn check_browser(&self) {
        let browser = lock(&self.state).browser.clone();
        browser.check().await;
    }

    /// Whether the browser has failed so often that it is not started again.
    pub fn has_given_up(&self) -> bool {
        lock(&self.state).restarts > MOST_RESTARTS
    }

    async fn working_browser(&self) -> Result<Arc<Browser>, Fault> {
        let _turn = self.restarting.lock().await;
        // The state must be unlocked again before any waiting.
        {
            let mut state = lock(&self.state);
            if !state.browser.connection.is_closed() {
                return Ok(state.browser.clone());
            }
            state.browser.end();
            state.restarts += 1;
            if state.is_closed || state.restarts > MOST_RESTARTS {
                return Err(Fault::Gone);
            }
        }

        let notice = "the browser has crashed or hung, and is started again";
        self.control.notify(notice.into());
        let browser = Browser::start(&self.program, &self.user_agent).await;
        let browser = Arc::new(browser.map_err(|_| Fault::Gone)?);
        lock(&self.state).browser = browser.clone();
        Ok(browser)
    }

    /// Ends the browser, and removes its profile.
    pub fn close(&self) {
        let mut state = lock(&self.state);
        state.is_closed = true;
        state.browser.end();
    }
}
