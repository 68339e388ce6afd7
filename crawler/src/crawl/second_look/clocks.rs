//! Finds links that hold the time of the visit, such as a wiki's "show changes
//! from now on". No two visitors see the same one, so it names no page.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use eigensite_core::url::split_origin;
use tokio::sync::Mutex;

use super::parameters;
use crate::page::Visit;
use crate::source::Fetcher;

/// Any clock has moved on after this long.
pub(super) const TICK: Duration = Duration::from_millis(1100);

/// Between two visits, a clock's number grows by less than this.
const MOST_GROWTH: u64 = 60_000;

/// The number in a value that may be a time: seconds or milliseconds since
/// 1970, or `YYYYMMDDhhmmss`.
pub(super) fn reading(value: &str) -> Option<u64> {
    if !matches!(value.len(), 10 | 13 | 14) {
        return None;
    }
    value.parse().ok()
}

#[derive(Default)]
pub(super) struct Clocks {
    /// By origin and name, the parameters that have been looked into. One that
    /// is a clock has its first reading.
    judged: Mutex<BTreeMap<(String, String), Option<u64>>>,
}

impl Clocks {
    /// Those of a page's URLs that hold the time, among the ones that `may_go`.
    pub async fn find(
        &self,
        url: &str,
        visit: &Visit,
        fetcher: &Fetcher,
        may_go: impl Fn(&str) -> bool,
    ) -> BTreeSet<String> {
        let mut found = BTreeSet::new();
        for (name, mut carriers) in parameters::of(visit, url) {
            carriers.retain(|carrier| reading(carrier.value).is_some() && may_go(carrier.url));
            let Some(latest) = carriers.iter().filter_map(|each| reading(each.value)).max() else {
                continue;
            };

            let mut judged = self.judged.lock().await;
            let key = (split_origin(url).0.to_string(), name.to_string());
            if !judged.contains_key(&key) {
                let is_clock = has_moved_on(name, latest, url, fetcher).await;
                judged.insert(key.clone(), is_clock.then_some(latest));
            }

            if let Some(first) = judged[&key] {
                carriers.retain(|each| reading(each.value) >= Some(first - MOST_GROWTH.min(first)));
                found.extend(carriers.iter().map(|carrier| carrier.url.to_string()));
            }
        }
        found
    }
}

/// Whether a parameter's latest reading is a little later on a second visit.
async fn has_moved_on(name: &str, before: u64, url: &str, fetcher: &Fetcher) -> bool {
    tokio::time::sleep(TICK).await;
    let second = fetcher.visit(url).await;
    let values = parameters::values(&parameters::of(&second, url), name);
    let after = values.into_iter().filter_map(reading).max();
    after.is_some_and(|after| before < after && after < before + MOST_GROWTH)
}
