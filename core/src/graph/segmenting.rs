//! Puts each page in one segment: one that the user has named, or else one found
//! from its URL and its role.

use alloc::boxed::Box;

use hashbrown::HashMap;

use super::segments::{Class, SegmentEntry, Segments};
use super::url_family::{ANYTHING, Families, archive_name};
use super::view::View;
use crate::prelude::*;
use crate::records::{Page, Records, Role, Status};

impl View {
    /// Whether a node is a page that a person wrote, for all that is known: no
    /// listing, utility page, file or broken URL.
    pub fn is_content(&self, node: NodeId) -> bool {
        match self.segments().classes.get(node as usize) {
            Some(Class::Home) => self.page(node).role != Some(Role::Listing),
            Some(&class) => class == Class::Content,
            None => true,
        }
    }

    /// Why new links to a node would be wasted, as a clause such as `it is broken`.
    pub fn why_links_are_wasted(&self, node: NodeId) -> Option<&'static str> {
        let page = self.page(node);
        if page.status.is_broken() {
            Some("it is broken")
        } else if page.soft_404.is_some() {
            Some("it says that it is not found")
        } else if page.redirect.is_some() {
            Some("it redirects")
        } else if page.status == Status::Blocked {
            Some("robots.txt keeps search engines from it")
        } else if page.noindex && !self.records().is_staging() {
            Some("it is marked noindex, so search engines will not list it")
        } else {
            None
        }
    }

    /// The name of a node's segment; empty if there are none.
    #[cfg(feature = "app")]
    pub(crate) fn segment_name(&self, node: NodeId) -> &str {
        let segments = self.segments();
        let place = segments.of.get(node as usize);
        place.map_or("", |&place| &segments.list[place as usize].name)
    }

    pub(crate) fn segments(&self) -> &Segments {
        self.segments.get_or_init(|| Box::new(Segments::new(self)))
    }
}

impl Segments {
    pub(super) fn new(view: &View) -> Self {
        let has_urls = view.has_urls() || view.url(0).starts_with('/');
        if view.record_of(0).is_none() || (!has_urls && view.rules.segments.is_empty()) {
            return Self::default();
        }

        let mut segments = Self {
            classes: classes(view),
            ..Self::default()
        };
        let is_in_family =
            |&node: &NodeId| segments.classes[node as usize].segment_name().is_none();
        let families = Families::new(view.nodes().filter(is_in_family).map(|node| view.url(node)));

        // The user's have no class, since one name may be given to any pages.
        let mut places: HashMap<(String, Option<Class>), u32> = HashMap::new();
        for (name, _) in &view.rules.segments {
            places
                .entry((name.clone(), None))
                .or_insert_with(|| segments.add(name));
        }
        let named = segments.list.len();
        for node in view.nodes() {
            let class = segments.classes[node as usize];
            let mut patterns = view.rules.segments.iter();
            let key = match patterns.find(|(_, pattern)| pattern.matches(view.url(node))) {
                Some((name, _)) => (name.clone(), None),
                None => match class.segment_name() {
                    Some(name) => (name.into(), Some(class)),
                    None if has_urls => (families.of(view.url(node)), Some(class)),
                    None => ("others".into(), Some(class)),
                },
            };
            let place = *places
                .entry(key)
                .or_insert_with_key(|(name, _)| segments.add(name));
            segments.put(place, class);
        }

        let knows_roles = view.records().pages.iter().any(|page| page.role.is_some());
        segments.describe(knows_roles);
        segments.tell_namesakes_apart(named);
        segments
    }

    fn add(&mut self, name: &str) -> u32 {
        self.list.push(SegmentEntry {
            name: name.into(),
            description: "",
            class: None,
            pages: 0,
        });
        self.list.len() as u32 - 1
    }

    /// Puts the next node in a segment.
    fn put(&mut self, place: u32, class: Class) {
        let entry = &mut self.list[place as usize];
        entry.class = (entry.pages == 0 || entry.class == Some(class)).then_some(class);
        entry.pages += 1;
        self.of.push(place);
    }

    fn describe(&mut self, knows_roles: bool) {
        for entry in &mut self.list {
            let archive = archive_name(&entry.name);
            entry.description = match entry.class {
                Some(Class::Content) if !knows_roles => archive.unwrap_or("pages"),
                Some(Class::Listing) => archive.unwrap_or("listings"),
                Some(class) => class.description(),
                None => "pages",
            };
        }
    }

    /// Of a family's content, listings and noindex pages, the first keeps the bare
    /// name, unless the user has taken it.
    fn tell_namesakes_apart(&mut self, named: usize) {
        let mut order: Vec<usize> = (0..self.list.len()).collect();
        order.order_by_key(|&place| (place >= named, self.list[place].class));

        let mut taken = hashbrown::HashSet::new();
        for place in order {
            let entry = &mut self.list[place];
            while !taken.insert(entry.name.clone()) {
                let part = entry.class.map_or("named", Class::description);
                entry.name = format!("{} ({part})", entry.name);
            }
        }
    }

    /// The segment with this name, in which three dots will do for an ellipsis.
    pub fn named(&self, name: &str) -> Option<u32> {
        let spelled_out = name.replace("...", ANYTHING);
        let is_it = |entry: &SegmentEntry| entry.name == name || entry.name == spelled_out;
        self.list.iter().position(is_it).map(|place| place as u32)
    }
}

fn classes(view: &View) -> Vec<Class> {
    let records = view.records();
    let mut classes = Vec::with_capacity(view.node_count());
    // On a staging copy every page is noindex, which then tells none apart.
    let is_staging = records.is_staging();
    for node in view.nodes() {
        let mut page = view.page(node);
        page.noindex &= !is_staging;
        classes.push(class_of(&page, records));
    }

    for id in records.nodes().filter(|&id| records.page(id).start) {
        if let Some(node) = view.node_of(id)
            && view.page(node).is_working()
        {
            classes[node as usize] = Class::Home;
        }
    }
    classes
}

fn class_of(page: &Page, records: &Records) -> Class {
    if page.external {
        return Class::External;
    }
    if !page.is_working() || page.soft_404.is_some() {
        return Class::Lost;
    }
    if !page.media_type.is_empty() && !records.is_html(page) {
        return Class::File;
    }
    match page.role {
        Some(Role::Tool) => Class::Tool,
        Some(Role::Utility) => Class::Utility,
        _ if page.noindex => Class::Noindex,
        Some(Role::Listing) => Class::Listing,
        _ => Class::Content,
    }
}
