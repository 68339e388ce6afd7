//! Keeps count of one page's requests, to tell when they have gone quiet.

use std::sync::Mutex;
use std::time::Duration;

use hashbrown::{HashMap, HashSet};
use tokio::time::Instant;
use url::{Position, Url};

use crate::lock::lock;
use crate::protocol::request::Queueing;

/// A tab does not report the end of every request, as when a script leaves a body
/// unread. So it is waited for no longer than this, unless we owe it an answer.
const LONGEST_DELIVERY: Duration = Duration::from_millis(500);

/// An address is known to be polled once it has kept so many pages busy to their
/// limit. Later pages wait for it only this long.
const PAGES_THAT_PROVE_POLLING: u32 = 3;
const PATIENCE_WITH_POLLING: Duration = Duration::from_secs(2);

/// A URL without its query.
pub(super) fn address(url: &Url) -> &str {
    &url[..Position::AfterPath]
}

/// For each address, how many pages it has kept busy to their limit.
#[derive(Default)]
pub(super) struct Pollers(Mutex<HashMap<String, u32>>);

/// A request that is being relayed.
struct Relayed {
    address: String,
    /// None for an address that the page has asked before.
    queueing: Option<Queueing>,
    since: Instant,
}

/// How often, and how lately, a page has asked one address.
struct Habit {
    count: u32,
    first: Instant,
    last: Instant,
}

pub(super) struct Traffic<'a> {
    pollers: &'a Pollers,
    /// By the id under which they wait for us.
    relayed: HashMap<String, Relayed>,
    /// Those that the tab is busy with, by their network ids, and until when they
    /// are waited for.
    in_tab: HashMap<String, Instant>,
    habits: HashMap<String, Habit>,
    /// Addresses that are polled, and no longer waited for.
    ignored: HashSet<String>,
    /// A request has begun or ended since this was last taken.
    has_stirred: bool,
}

impl<'a> Traffic<'a> {
    pub fn new(pollers: &'a Pollers) -> Self {
        Self {
            pollers,
            relayed: HashMap::new(),
            in_tab: HashMap::new(),
            habits: HashMap::new(),
            ignored: HashSet::new(),
            has_stirred: true,
        }
    }

    /// Takes in that the tab has begun a request, or has been given its answer.
    pub fn hand_to_tab(&mut self, network_id: &str, url: &str) {
        let address = url.split('?').next().unwrap_or(url);
        if !self.ignored.contains(address) {
            let until = Instant::now() + LONGEST_DELIVERY;
            self.in_tab.insert(network_id.into(), until);
            self.has_stirred = true;
        }
    }

    /// Takes in that the tab is done with a request.
    pub fn end_in_tab(&mut self, network_id: &str) {
        self.has_stirred |= self.in_tab.remove(network_id).is_some();
    }

    pub fn begin_relay(&mut self, request_id: &str, url: &Url, queueing: Queueing) {
        let now = Instant::now();
        let address = address(url);
        let habit = self.habits.entry_ref(address).or_insert(Habit {
            count: 0,
            first: now,
            last: now,
        });
        habit.count += 1;
        habit.last = now;

        if !self.ignored.contains(address) {
            let relayed = Relayed {
                address: address.into(),
                queueing: (habit.count == 1).then_some(queueing),
                since: now,
            };
            self.relayed.insert(request_id.into(), relayed);
            self.has_stirred = true;
        }
    }

    pub fn end_relay(&mut self, request_id: &str) {
        self.has_stirred |= self.relayed.remove(request_id).is_some();
    }

    /// Stops waiting for what is not worth it. Call this every so often.
    pub fn review(&mut self) {
        let now = Instant::now();
        self.in_tab.retain(|_, until| *until > now);

        let pollers = lock(&self.pollers.0);
        for (address, habit) in &self.habits {
            let is_known = pollers.get(address) >= Some(&PAGES_THAT_PROVE_POLLING);
            if is_known && now > habit.first + PATIENCE_WITH_POLLING {
                self.ignored.insert(address.clone());
            }
        }
        self.relayed
            .retain(|_, request| !self.ignored.contains(&request.address));
    }

    pub fn is_idle(&self) -> bool {
        self.relayed.is_empty() && self.in_tab.is_empty()
    }

    pub fn has_stirred(&self) -> bool {
        self.has_stirred
    }

    /// Whether a request has begun or ended since this was last called.
    pub fn take_stirring(&mut self) -> bool {
        std::mem::take(&mut self.has_stirred)
    }

    /// Whether the page waits because we spare a host. A poll's wait does not count,
    /// since there would be no end to it.
    pub fn is_held_up(&self) -> bool {
        let mut firsts = self.relayed.values().flat_map(|request| &request.queueing);
        firsts.any(Queueing::is_on)
    }

    pub fn has_ignored_any(&self) -> bool {
        !self.ignored.is_empty()
    }

    /// Remembers what has kept the page busy up to its limit: the addresses that it
    /// has asked again and again, and those that have long owed an answer.
    pub fn blame(&self) {
        let lately = Instant::now() - PATIENCE_WITH_POLLING;
        let is_owing = |address: &String| {
            let mut requests = self.relayed.values();
            requests.any(|request| request.address == *address && request.since < lately)
        };

        let mut pollers = lock(&self.pollers.0);
        for (address, habit) in &self.habits {
            if (habit.count > 2 && habit.last > lately) || is_owing(address) {
                *pollers.entry_ref(address).or_default() += 1;
            }
        }
    }
}
