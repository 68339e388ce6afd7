//! What a source is given when it is opened.

use std::sync::Arc;

use super::robots_cache::RobotsCache;
use crate::control::Control;
use crate::error::Result;
use crate::protocol::address::Normaliser;
use crate::settings::Settings;

/// What one crawl shares with its source.
pub(crate) struct Setup<'a> {
    pub settings: &'a Settings,
    pub control: &'a Control,
    pub normaliser: Arc<Normaliser>,
    /// The crawl checks every page and sitemap. A source that makes requests of
    /// its own accord checks them here.
    pub robots: Arc<RobotsCache>,
}

impl<'a> Setup<'a> {
    /// Fails if an alias is no host or URL.
    pub fn new(settings: &'a Settings, control: &'a Control) -> Result<Self> {
        Ok(Self {
            settings,
            control,
            normaliser: Arc::new(Normaliser::new(settings)?),
            robots: Arc::new(RobotsCache::new(settings)),
        })
    }
}
