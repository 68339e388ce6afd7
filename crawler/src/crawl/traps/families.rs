//! Each family's budget for fruitless pages, and the URLs that wait for it.
//!
//! Families nest as folders do. Wider ones have larger budgets, and are not
//! charged for a narrower one that has run out, so a trap closes the narrowest
//! family that holds it.

use std::collections::VecDeque;

use hashbrown::HashMap;

use super::shape::family_names;
use crate::crawl::site::UrlId;

/// The budgets of a whole origin and of its first two levels of folders, in
/// halves of the budget that all narrower families have.
const WIDE_BUDGETS: [u64; 3] = [8, 4, 3];

/// What a page that brought nothing new is charged.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Cost {
    Nothing = 0,
    /// It leads nowhere, or may be a real page with little to say.
    Slight = 1,
    /// It has no text to judge it by.
    Tenth = 5,
    Full = 50,
}

pub(super) type FamilyId = u32;

struct Family {
    wider: Option<FamilyId>,
    budget: u64,
    /// The cost of its pages since the last that bore fruit.
    spent: u64,
    /// Its pages that have been let in and not yet judged.
    awaited: u64,
    has_borne_fruit: bool,
    held: VecDeque<UrlId>,
}

impl Family {
    fn has_run_out(&self) -> bool {
        self.spent >= self.budget
    }

    fn has_room(&self) -> bool {
        self.spent + self.awaited * (Cost::Full as u64) < self.budget
    }
}

pub(super) struct Families {
    /// The budget of the narrowest families.
    budget: u64,
    ids: HashMap<String, FamilyId>,
    all: Vec<Family>,
}

impl Families {
    /// The narrowest families may each have this many fruitless pages in a row.
    pub fn new(pages: u32) -> Self {
        Self {
            budget: u64::from(pages) * Cost::Full as u64,
            ids: HashMap::new(),
            all: Vec::new(),
        }
    }

    /// The narrowest family that a URL belongs to.
    pub fn of(&mut self, url: &str) -> FamilyId {
        let names = family_names(url);
        let folder_count = names.len() - 1;

        let mut wider = None;
        for (depth, name) in names.into_iter().enumerate() {
            let budget = match WIDE_BUDGETS.get(depth) {
                Some(halves) if depth < folder_count => self.budget * halves / 2,
                _ => self.budget,
            };
            let id = *self.ids.entry(name).or_insert_with(|| {
                self.all.push(Family {
                    wider,
                    budget,
                    spent: 0,
                    awaited: 0,
                    has_borne_fruit: false,
                    held: VecDeque::new(),
                });
                self.all.len() as FamilyId - 1
            });
            wider = Some(id);
        }
        wider.unwrap_or_default()
    }

    /// A family, and then each wider one.
    fn chain(&self, narrowest: FamilyId) -> Vec<usize> {
        let chain = std::iter::successors(Some(narrowest), |&id| self.all[id as usize].wider);
        chain.map(|id| id as usize).collect()
    }

    /// Lets a URL in if its families have room, or else holds it back.
    pub fn admit(&mut self, family: FamilyId, url: UrlId) -> bool {
        let chain = self.chain(family);
        for &id in &chain {
            let family = &mut self.all[id];
            if !family.has_room() {
                family.held.push_back(url);
                return false;
            }
            // A family that has proved itself is not blamed for a wider one.
            if family.has_borne_fruit {
                break;
            }
        }

        for id in chain {
            self.all[id].awaited += 1;
        }
        true
    }

    /// Takes in what a page that was let in has cost.
    pub fn charge(&mut self, family: FamilyId, cost: Cost) {
        let mut is_explained = false;
        let mut refund = 0;
        for id in self.chain(family) {
            let family = &mut self.all[id];
            family.awaited -= 1;
            if is_explained || family.has_run_out() {
                family.spent = family.spent.saturating_sub(refund);
                is_explained = true;
                continue;
            }

            family.spent += cost as u64;
            if family.has_run_out() {
                is_explained = true;
                refund = family.spent - cost as u64;
            }
        }
    }

    /// Takes in that a family has brought something new.
    pub fn reward(&mut self, family: FamilyId) {
        for id in self.chain(family) {
            self.all[id].spent = 0;
            self.all[id].has_borne_fruit = true;
        }
    }

    /// A URL that was held back by this family or a wider one, which now has
    /// room.
    pub fn release(&mut self, family: FamilyId) -> Option<UrlId> {
        for id in self.chain(family) {
            let family = &mut self.all[id];
            if family.has_room() && !family.held.is_empty() {
                return family.held.pop_front();
            }
        }
        None
    }

    /// The URLs that each family which has run out still holds back.
    pub fn into_held(self) -> impl Iterator<Item = Vec<UrlId>> {
        let exhausted = self.all.into_iter().filter(Family::has_run_out);
        exhausted.map(|family| family.held.into())
    }
}
