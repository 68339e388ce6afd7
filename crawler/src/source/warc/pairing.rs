//! Rules out the answers to requests by other methods than GET. Either half of
//! an exchange may come first, and may name the other or only lie next to it.

use super::capture::{RecordKey, key_of};
use super::contents::Contents;
use super::record::Header;

/// One half of an exchange.
struct Half {
    url: String,
    key: RecordKey,
    is_request: bool,
    is_other_method: bool,
    /// It names the records that it belongs with.
    names_others: bool,
}

#[derive(Default)]
pub(super) struct Pairing {
    /// The last request or answer, unless it has met its counterpart.
    unpaired: Option<Half>,
}

impl Pairing {
    /// Takes in the next request or answer.
    pub fn add(
        &mut self,
        header: &Header,
        key: RecordKey,
        is_other_method: bool,
        contents: &mut Contents,
    ) {
        let others: Vec<RecordKey> = header.concurrent_ids().map(|id| key_of(&*id)).collect();
        let half = Half {
            url: header.field("warc-target-uri"),
            key,
            is_request: header.field("warc-type") == "request",
            is_other_method,
            names_others: !others.is_empty(),
        };

        if is_other_method || others.iter().any(|&other| contents.is_ruled_out(other)) {
            for &key in others.iter().chain([&half.key]) {
                contents.rule_out(key);
            }
        }

        let is_counterpart = |last: &Half| {
            let are_unnamed = !last.names_others && !half.names_others;
            last.url == half.url && last.is_request != half.is_request && are_unnamed
        };
        match self.unpaired.take().filter(is_counterpart) {
            Some(last) if last.is_other_method || is_other_method => {
                contents.rule_out(last.key);
                contents.rule_out(half.key);
            }
            Some(_) => {}
            None => self.unpaired = Some(half),
        }
    }
}
