//! Starts and ends the browser on Linux and macOS.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, PipeReader, PipeWriter};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Child, Command};

use rustix::process::{Pid, Signal, geteuid, kill_process_group};

/// The browser reads commands from descriptor 3 and answers on 4, and only a
/// shell can set those without `unsafe`.
const LAUNCHER: &str = r#"exec "$0" "$@" 3<&0 4>&1 </dev/null >/dev/null"#;

/// Returns the browser, and our ends of the pipes to and from it.
pub(in crate::browser) fn spawn(
    program: &Path,
    flags: &[OsString],
    profile: &Path,
    log: File,
) -> io::Result<(Child, PipeWriter, PipeReader)> {
    let (its_input, commands) = io::pipe()?;
    let (answers, its_output) = io::pipe()?;
    let child = Command::new("/bin/sh")
        .args(["-c", LAUNCHER])
        .arg(program)
        .args(flags)
        .stdin(its_input)
        .stdout(its_output)
        .stderr(log)
        // All that it writes goes into the profile. It makes a socket among its
        // temporary files, whose path must be short.
        .current_dir(profile)
        .env("TMPDIR", ".")
        .env("XDG_CONFIG_HOME", profile)
        .env("XDG_CACHE_HOME", profile)
        // Ctrl-C is for the crawler, which ends the whole group.
        .process_group(0)
        .spawn()?;
    Ok((child, commands, answers))
}

/// Call this before waiting for the browser, while its id is still its own.
pub(in crate::browser) fn kill(browser: &mut Child) {
    // It may have ended by itself.
    let _ = kill_process_group(Pid::from_child(browser), Signal::KILL);
    let _ = browser.kill();
}

/// The browser refuses to run its sandbox as root.
pub(in crate::browser) fn can_sandbox() -> bool {
    !geteuid().is_root()
}
