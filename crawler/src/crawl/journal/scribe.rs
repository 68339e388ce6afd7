//! Writes to the database on a thread of its own, so that the crawl does not wait
//! for the disk.

use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;

use super::database::{Database, EntryKind};
use crate::error::Result;
use crate::lock::lock;

/// Orders go over in batches, since waking the thread costs more than a write.
const BATCH: usize = 32;
const BATCH_BYTES: usize = 256 << 10;

/// The crawl waits if it is this many batches ahead of the disk.
const MOST_WAITING: usize = 40;

#[derive(Debug)]
pub(super) enum Order {
    Put(EntryKind, String, Vec<u8>),
    Remove(EntryKind, String),
    Commit,
}

#[derive(Debug)]
pub(super) struct Scribe {
    /// It comes first, so that its thread has ended before the database is dropped.
    worker: Worker,
    database: Arc<Mutex<Database>>,
    unsent: Vec<Order>,
    unsent_bytes: usize,
}

impl Scribe {
    pub fn new(database: Database) -> Self {
        Self {
            worker: Worker::default(),
            database: Arc::new(Mutex::new(database)),
            unsent: Vec::new(),
            unsent_bytes: 0,
        }
    }

    /// The database, in which the latest orders may not have been carried out yet.
    pub fn database(&self) -> MutexGuard<'_, Database> {
        lock(&self.database)
    }

    /// Fails if an earlier order has.
    pub fn order(&mut self, order: Order) -> Result<()> {
        let is_urgent = matches!(order, Order::Commit);
        if let Order::Put(_, _, value) = &order {
            self.unsent_bytes += value.len();
        }
        self.unsent.push(order);
        if !is_urgent && self.unsent.len() < BATCH && self.unsent_bytes < BATCH_BYTES {
            return Ok(());
        }
        self.unsent_bytes = 0;

        let running = self.worker.0.get_or_insert_with(|| {
            let (batches, orders) = sync_channel(MOST_WAITING);
            let database = self.database.clone();
            let thread = std::thread::spawn(move || carry_out(&orders, &database));
            Running { batches, thread }
        });
        match running.batches.send(std::mem::take(&mut self.unsent)) {
            Ok(()) => Ok(()),
            Err(_) => self.worker.finish(),
        }
    }

    /// Commits, and waits until that is done.
    pub fn flush(&mut self) -> Result<()> {
        self.order(Order::Commit)?;
        self.worker.finish()
    }

    /// Removes the database's file.
    pub fn delete(mut self) -> Result<()> {
        self.worker.finish()?;
        match Arc::into_inner(self.database) {
            Some(database) => database
                .into_inner()
                .unwrap_or_else(PoisonError::into_inner)
                .delete(),
            None => Ok(()),
        }
    }
}

/// A thread, from the first order until it is waited for.
#[derive(Debug, Default)]
struct Worker(Option<Running>);

#[derive(Debug)]
struct Running {
    batches: SyncSender<Vec<Order>>,
    /// It ends at its first error.
    thread: JoinHandle<Result<()>>,
}

impl Worker {
    fn finish(&mut self) -> Result<()> {
        let Some(Running { batches, thread }) = self.0.take() else {
            return Ok(());
        };
        drop(batches);
        thread
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    }
}

impl Drop for Worker {
    /// The journal's lock must be free once the journal is gone.
    fn drop(&mut self) {
        // Whoever wanted to hear of an error has flushed.
        let _ = self.finish();
    }
}

fn carry_out(batches: &Receiver<Vec<Order>>, database: &Mutex<Database>) -> Result<()> {
    for batch in batches {
        let mut database = lock(database);
        for order in batch {
            match order {
                Order::Put(kind, url, value) => database.put(kind, &url, &value)?,
                Order::Remove(kind, url) => database.remove(kind, &url)?,
                Order::Commit => database.commit()?,
            }
        }
    }
    Ok(())
}
