//! Keeps every answer on disk as it arrives.
//!
//! Resuming simply runs the crawl again and looks here before asking the
//! server, so a resumed crawl makes the same decisions as an undisturbed one.
//! The open journal is also the lock on the output.
//!
//! A journal is an SQLite [`database`] of [`entries`] in JSON. One of
//! [`version_1`] is rewritten as such when it is resumed.

mod database;
mod entries;
mod packing;
mod scribe;
mod stored_content;
mod version_1;

use std::path::Path;
use std::time::Duration;

use eigensite_core::url::without_credentials;

use self::database::{Database, EntryKind};
use self::entries::{SettingsEntry, SitemapEntry, VisitEntry};
use self::scribe::{Order, Scribe};
use super::site::BlockStore;
use crate::error::{Error, Result};
use crate::page::Visit;
use crate::protocol::sitemap::Sitemap;
use crate::settings::Settings;

/// How often [`Journal::commit`] should be called while answers are awaited.
pub(super) const COMMIT_EVERY: Duration = Duration::from_millis(250);

/// Which of a page's visits is meant.
#[derive(Clone, Copy)]
pub(super) enum Attempt {
    First,
    /// The one made to get out of a redirect loop.
    Second,
}

impl Attempt {
    fn entry_kind(self) -> EntryKind {
        match self {
            Self::First => EntryKind::Visit,
            Self::Second => EntryKind::SecondVisit,
        }
    }
}

#[derive(Debug)]
pub(super) struct Journal {
    /// None if nothing is kept.
    scribe: Option<Scribe>,
    /// Stands for the settings that a resumed crawl must repeat.
    identity: String,
    /// It holds an earlier run of this crawl, whose entries are to be used.
    is_resumed: bool,
    /// That run was by a release which followed nofollow links.
    followed_nofollow: bool,
    /// How many blocks of text that run left, and how many it holds now.
    earlier_blocks: usize,
    kept_blocks: usize,
}

impl Journal {
    /// A journal that keeps nothing.
    pub fn none() -> Self {
        Self {
            scribe: None,
            identity: String::new(),
            is_resumed: false,
            followed_nofollow: false,
            earlier_blocks: 0,
            kept_blocks: 0,
        }
    }

    /// Opens or creates the journal of the source with this name, and locks it.
    /// Fails if it is locked, damaged or of an unknown version, or if it is to
    /// be resumed and is of another crawl.
    pub fn open(path: &Path, source_name: &str, settings: &Settings) -> Result<Self> {
        let mut database = Database::open(path)?;
        let identity = identity(source_name, settings);

        let mut is_resumed = false;
        let mut followed_nofollow = false;
        if settings.resume
            && let Some(earlier) = stored_settings(&database)?
        {
            followed_nofollow = !earlier.knows_nofollow;
            let earlier = without_passwords(&earlier.identity);
            if earlier != identity {
                let cause = format!(
                    "this journal is of another crawl ({earlier}); \
                     repeat those settings, or leave out --resume"
                );
                return Err(Error::file(path, cause));
            }
            if database.is_version_1() {
                database.upgrade(version_1::upgrade)?;
            }
            is_resumed = true;
        }

        Ok(Self {
            scribe: Some(Scribe::new(database)),
            identity,
            is_resumed,
            followed_nofollow,
            ..Self::none()
        })
    }

    pub fn is_resumed(&self) -> bool {
        self.is_resumed
    }

    /// Whether it resumes a crawl that an earlier release began, and which would
    /// lose pages if nofollow links were no longer followed.
    pub fn followed_nofollow(&self) -> bool {
        self.followed_nofollow
    }

    /// Whether it has a file that holds no crawl at all.
    pub fn is_blank(&self) -> bool {
        self.scribe
            .as_ref()
            .is_some_and(|scribe| scribe.database().is_empty())
    }

    /// Empties it for a new crawl, unless it is resumed. Call this once the
    /// start pages have answered, so that a typo loses nothing.
    pub fn begin(&mut self) -> Result<()> {
        if !self.is_resumed
            && let Some(scribe) = &self.scribe
        {
            let mut database = scribe.database();
            database.clear()?;
            let entry = SettingsEntry {
                identity: self.identity.clone(),
                knows_nofollow: true,
            };
            database.put(EntryKind::Settings, "", &entries::encode(&entry))?;
        }
        Ok(())
    }

    /// What an earlier run found at a URL.
    pub fn visit(&self, attempt: Attempt, url: &str) -> Result<Option<Visit>> {
        let entry = self.get(attempt.entry_kind(), url)?;
        // Only damage could leave an entry without its blocks.
        let is_whole = |visit: &Visit| {
            let mut blocks = visit.content.iter().flat_map(|content| &content.blocks);
            blocks.all(|&block| (block as usize) < self.earlier_blocks)
        };
        Ok(entry.map(VisitEntry::into_visit).filter(is_whole))
    }

    /// The text that an earlier run found, under the numbers that its visits use.
    /// Call this before [`Self::visit`].
    pub fn blocks(&mut self) -> Result<BlockStore> {
        let mut store = BlockStore::default();
        while let Some(lines) = self.earlier_value(EntryKind::Blocks, &store.count().to_string())? {
            store.intern_lines(&String::from_utf8_lossy(&lines));
            if std::mem::replace(&mut self.earlier_blocks, store.count()) == store.count() {
                break;
            }
        }
        self.kept_blocks = store.count();
        Ok(store)
    }

    /// Keeps the blocks that are new in the store, which must be the one that
    /// [`Self::blocks`] gave. Call this before a visit that uses them is put.
    pub fn put_blocks(&mut self, store: &BlockStore) -> Result<()> {
        let first = std::mem::replace(&mut self.kept_blocks, store.count());
        if first == store.count() {
            return Ok(());
        }
        self.put(EntryKind::Blocks, &first.to_string(), || {
            store.lines_from(first).into()
        })
    }

    /// Keeps a visit, unless another try might go better.
    pub fn put_visit(&mut self, attempt: Attempt, url: &str, visit: &Visit) -> Result<()> {
        if visit.is_transient {
            return Ok(());
        }
        self.put(attempt.entry_kind(), url, || {
            entries::encode(&VisitEntry::new(visit))
        })
    }

    /// Takes back a visit that has turned out not to be the page's own.
    pub fn remove_visit(&mut self, url: &str) -> Result<()> {
        self.order(|| Order::Remove(EntryKind::Visit, url.into()))?;
        // It may be looked for next.
        if self.is_resumed {
            self.flush()
        } else {
            Ok(())
        }
    }

    /// What an earlier run found at a sitemap's URL.
    pub fn sitemap(&self, url: &str) -> Result<Option<Sitemap>> {
        let entry = self.get(EntryKind::Sitemap, url)?;
        Ok(entry.map(SitemapEntry::into_sitemap))
    }

    pub fn put_sitemap(&mut self, url: &str, sitemap: &Sitemap) -> Result<()> {
        self.put(EntryKind::Sitemap, url, || {
            entries::encode(&SitemapEntry::new(sitemap))
        })
    }

    /// Makes what has been put in so far outlast a kill, in a moment.
    pub fn commit(&mut self) -> Result<()> {
        self.order(|| Order::Commit)
    }

    /// Commits, and waits until that is done.
    pub fn flush(&mut self) -> Result<()> {
        self.scribe.as_mut().map_or(Ok(()), Scribe::flush)
    }

    /// Removes the file. From then on nothing is kept.
    pub fn delete(&mut self) -> Result<()> {
        self.scribe.take().map_or(Ok(()), Scribe::delete)
    }

    fn put(&mut self, kind: EntryKind, url: &str, value: impl FnOnce() -> Vec<u8>) -> Result<()> {
        self.order(|| Order::Put(kind, url.into(), value()))
    }

    /// The order is not even made if nothing is kept.
    fn order(&mut self, order: impl FnOnce() -> Order) -> Result<()> {
        self.scribe
            .as_mut()
            .map_or(Ok(()), |scribe| scribe.order(order()))
    }

    /// An entry that cannot be decoded counts as none, and so is merely fetched
    /// again.
    fn get<T: serde::de::DeserializeOwned>(&self, kind: EntryKind, url: &str) -> Result<Option<T>> {
        Ok(self
            .earlier_value(kind, url)?
            .and_then(|value| entries::decode(&value)))
    }

    fn earlier_value(&self, kind: EntryKind, url: &str) -> Result<Option<Vec<u8>>> {
        match &self.scribe {
            Some(scribe) if self.is_resumed => scribe.database().get(kind, url),
            _ => Ok(None),
        }
    }
}

/// The settings that shape the entries. Limits and filters do not, and may
/// change between runs. Journals store this text, so it must stay the same.
fn identity(source_name: &str, settings: &Settings) -> String {
    let mut identity = source_name.to_string();
    for (old, new) in &settings.aliases {
        let old = without_credentials(old);
        let new = without_credentials(new);
        identity += &format!(" --alias {old}={new}");
    }
    if !settings.robots {
        identity += " --ignore-robots";
    }
    if settings.keep_parameters {
        identity += " --keep-parameters";
    }
    if settings.render {
        identity += " --render";
    }
    identity
}

/// Version 1 stored each alias as it was typed.
fn without_passwords(identity: &str) -> String {
    let parts = identity.split_inclusive([' ', '=']);
    parts.map(without_credentials).collect()
}

/// Which crawl the database holds, if it holds one.
fn stored_settings(database: &Database) -> Result<Option<SettingsEntry>> {
    let Some(value) = database.get(EntryKind::Settings, "")? else {
        return Ok(None);
    };
    if database.is_version_1() {
        return Ok(version_1::settings(&value));
    }
    Ok(entries::decode(&value))
}
