//! Starts and ends the browser on Windows.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, PipeReader, PipeWriter};
use std::os::windows::io::{AsRawHandle, OwnedHandle};
use std::os::windows::process::CommandExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};

use interprocess::os::windows::unnamed_pipe::CreationOptions;

/// Ctrl-C is for the crawler, which then ends the browser.
const CREATE_NEW_PROCESS_GROUP: u32 = 0x200;

/// Returns the browser, and our ends of the pipes to and from it.
pub(in crate::browser) fn spawn(
    program: &Path,
    flags: &[OsString],
    profile: &Path,
    log: File,
) -> io::Result<(Child, PipeWriter, PipeReader)> {
    let (commands, its_input) = inheritable_pipe()?;
    let (its_output, answers) = inheritable_pipe()?;
    let commands = kept_from_children(commands)?;
    let answers = kept_from_children(answers)?;

    let child = Command::new(program)
        .args(flags)
        .arg(format!(
            "--remote-debugging-io-pipes={},{}",
            its_input.as_raw_handle().addr(),
            its_output.as_raw_handle().addr()
        ))
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(log)
        .env("TMP", profile)
        .creation_flags(CREATE_NEW_PROCESS_GROUP)
        .spawn()?;
    Ok((child, commands.into(), answers.into()))
}

/// The ends to write to and to read from.
fn inheritable_pipe() -> io::Result<(OwnedHandle, OwnedHandle)> {
    let (writer, reader) = CreationOptions::new().inheritable(true).create()?;
    Ok((writer.into(), reader.into()))
}

/// A browser that held our end too would never see its pipe close.
fn kept_from_children(handle: OwnedHandle) -> io::Result<OwnedHandle> {
    handle.try_clone()
}

/// The browser's other processes end with it.
pub(in crate::browser) fn kill(browser: &mut Child) {
    // It may have ended by itself.
    let _ = browser.kill();
}

pub(in crate::browser) fn can_sandbox() -> bool {
    true
}
