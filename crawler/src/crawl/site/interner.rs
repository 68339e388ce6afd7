//! Holds each distinct string once, under a number.

use std::sync::Arc;

use hashbrown::HashMap;

#[derive(Default)]
pub(super) struct Interner {
    ids: HashMap<Arc<str>, u32>,
    strings: Vec<Arc<str>>,
}

impl Interner {
    pub fn intern(&mut self, string: &str) -> u32 {
        if let Some(&id) = self.ids.get(string) {
            return id;
        }

        let id = self.strings.len() as u32;
        let string = Arc::<str>::from(string);
        self.strings.push(string.clone());
        self.ids.insert(string, id);
        id
    }

    pub fn find(&self, string: &str) -> Option<u32> {
        self.ids.get(string).copied()
    }

    pub fn count(&self) -> usize {
        self.strings.len()
    }

    pub fn get(&self, id: u32) -> &Arc<str> {
        &self.strings[id as usize]
    }
}
