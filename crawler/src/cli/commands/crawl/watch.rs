//! Runs a crawl with a progress bar, and stops it at Ctrl-C.

use std::time::Duration;

use anyhow::Result;
use eigensite::{Control, Crawl, Settings};
use indicatif::{ProgressBar, ProgressStyle};

use crate::Exit;
use crate::args::Usage;
use crate::output::note;

/// The crawl, and whether it was interrupted.
pub fn crawl(settings: &Settings) -> Result<(Result<Crawl>, bool)> {
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .build()?;
    let style = ProgressStyle::with_template(
        "{wide_bar:.blue} {human_pos} of {human_len} pages found, {elapsed}",
    )?;
    let (control, bar) = (Control::default(), ProgressBar::new(1).with_style(style));
    let mut interrupted = false;
    let outcome = runtime.block_on(async {
        let mut crawl = std::pin::pin!(eigensite::crawl(settings, &control));
        let mut signal = std::pin::pin!(stop_signal());
        let mut ticks = tokio::time::interval(Duration::from_millis(100));
        loop {
            tokio::select! {
                outcome = &mut crawl => return outcome,
                () = &mut signal, if !interrupted => {
                    interrupted = true;
                    control.stop();
                }
                _ = ticks.tick() => show(&control, &bar),
            }
        }
    });
    show(&control, &bar);
    bar.finish_and_clear();
    // Signals stay caught for good, so from here on something must still answer them.
    std::thread::spawn(move || {
        runtime.block_on(stop_signal());
        std::process::exit(Exit::Interrupted as i32);
    });
    let outcome = outcome.map_err(|error| match error {
        eigensite::Error::Settings(message) => Usage(message).into(),
        other => other.into(),
    });
    Ok((outcome, interrupted))
}

fn show(control: &Control, bar: &ProgressBar) {
    let counts = control.counts();
    bar.set_length(counts.found.max(1) as u64);
    bar.set_position(counts.done as u64);
    control
        .take_notices()
        .iter()
        .for_each(|notice| bar.suspend(|| note(&format!("Note: {notice}"))));
}

async fn stop_signal() {
    #[cfg(unix)]
    if let Ok(mut terminate) =
        tokio::signal::unix::signal(tokio::signal::unix::SignalKind::terminate())
    {
        return tokio::select! { Ok(()) = tokio::signal::ctrl_c() => {}, _ = terminate.recv() => {} };
    }
    if tokio::signal::ctrl_c().await.is_err() {
        std::future::pending().await
    }
}
