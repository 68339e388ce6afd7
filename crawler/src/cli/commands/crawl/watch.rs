//! Runs a crawl with a progress bar, and stops it at Ctrl-C.

use std::pin::pin;
use std::time::Duration;

use anyhow::Result;
use eigensite::{Control, Crawl, Settings};
use eigensite_core::url::split_origin;
use indicatif::{ProgressBar, ProgressStyle};
#[cfg(unix)]
use tokio::signal::unix::{SignalKind, signal};

use crate::exit::{Exit, Usage};
use crate::output::note;

const BAR_TEMPLATE: &str =
    "{wide_bar:.blue} {human_pos} of {human_len} pages found, {elapsed}{msg:.yellow}";

/// The progress line has room for this much of a family's path.
const FAMILY_WIDTH: usize = 28;

const REDRAW_EVERY: Duration = Duration::from_millis(100);

/// How a crawl ended.
pub struct Watched {
    pub outcome: Result<Crawl>,
    /// The user stopped it.
    pub was_interrupted: bool,
}

/// Crawls until the site is done or the user stops it.
pub fn crawl(settings: &Settings) -> Result<Watched> {
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .build()?;
    let bar = ProgressBar::new(1).with_style(ProgressStyle::with_template(BAR_TEMPLATE)?);
    let control = Control::default();

    let mut was_interrupted = false;
    let outcome = runtime.block_on(async {
        let mut crawl = pin!(eigensite::crawl(settings, &control));
        let mut stop = pin!(stop_signal());
        let mut ticks = tokio::time::interval(REDRAW_EVERY);
        loop {
            tokio::select! {
                outcome = &mut crawl => return outcome,
                () = &mut stop, if !was_interrupted => {
                    was_interrupted = true;
                    control.stop();
                }
                _ = ticks.tick() => show(&control, &bar),
            }
        }
    });
    show(&control, &bar);
    bar.finish_and_clear();

    // Signals stay caught for good, so from here on something must still answer
    // them.
    std::thread::spawn(move || {
        runtime.block_on(stop_signal());
        std::process::exit(Exit::Interrupted as i32);
    });

    let outcome = outcome.map_err(|error| match error {
        eigensite::Error::Settings(message) => Usage::of(message).into(),
        other => other.into(),
    });
    Ok(Watched {
        outcome,
        was_interrupted,
    })
}

fn show(control: &Control, bar: &ProgressBar) {
    let counts = control.counts();
    bar.set_length(counts.found.max(1) as u64);
    bar.set_position(counts.done as u64);
    bar.set_message(match control.swallowing_family() {
        Some(family) => {
            let (_, path) = split_origin(&family);
            format!(
                "; mostly {}",
                console::truncate_str(path, FAMILY_WIDTH, "…")
            )
        }
        None => String::new(),
    });
    for notice in control.take_notices() {
        bar.suspend(|| note(&format!("Note: {notice}")));
    }
}

/// Waits for Ctrl-C or SIGTERM, or for ever if neither can be caught.
async fn stop_signal() {
    #[cfg(unix)]
    if let Ok(mut terminate) = signal(SignalKind::terminate()) {
        tokio::select! {
            Ok(()) = tokio::signal::ctrl_c() => {}
            _ = terminate.recv() => {}
        }
        return;
    }
    if tokio::signal::ctrl_c().await.is_err() {
        std::future::pending::<()>().await;
    }
}
