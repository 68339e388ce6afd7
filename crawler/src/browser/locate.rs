//! Finds the browser to render with.

use std::env;
use std::path::{Path, PathBuf};

use crate::error::{Error, Result};

const VARIABLE: &str = "CHROMIUM";

/// The names that are looked for on `PATH`, in order of preference.
const COMMANDS: [&str; 8] = [
    "google-chrome-stable",
    "google-chrome",
    "chromium",
    "chromium-browser",
    "chrome",
    "microsoft-edge-stable",
    "microsoft-edge",
    "msedge",
];

const LINUX_PATHS: [&str; 5] = [
    "/opt/google/chrome/chrome",
    "/usr/bin/chromium",
    "/usr/bin/chromium-browser",
    "/opt/microsoft/msedge/msedge",
    "/snap/bin/chromium",
];

/// Each lies in `/Applications`, or in the user's own.
const MACOS_APPS: [&str; 3] = ["Google Chrome", "Chromium", "Microsoft Edge"];

/// Each path lies below one of the folders that the variables name.
const WINDOWS_FOLDERS: [&str; 3] = ["ProgramFiles", "ProgramFiles(x86)", "LocalAppData"];
const WINDOWS_PATHS: [&str; 3] = [
    r"Google\Chrome\Application\chrome.exe",
    r"Chromium\Application\chrome.exe",
    r"Microsoft\Edge\Application\msedge.exe",
];

/// The program that the user chose, or else the first in the usual places. Its
/// path is absolute.
pub(super) fn locate(chosen: Option<&Path>) -> Result<PathBuf> {
    if let Some(path) = chosen {
        return named(path, "--browser");
    }
    if let Some(path) = env::var_os(VARIABLE).filter(|path| !path.is_empty()) {
        return named(path.as_ref(), VARIABLE);
    }

    let commands = COMMANDS.iter().filter_map(|name| on_path(name.as_ref()));
    let installed = usual_places().into_iter().filter(|path| path.is_file());
    commands.chain(installed).next().ok_or_else(|| {
        Error::Browser(format!(
            "--render needs a browser, and none was found; install Chrome, Chromium or Edge, or \
             name one with --browser PATH or {VARIABLE}"
        ))
    })
}

/// Takes a program, a command's name, or a macOS app.
fn named(path: &Path, by: &str) -> Result<PathBuf> {
    let candidates = [path.into(), program_in_app(path)];
    let file = candidates.into_iter().find(|path| path.is_file());
    let found = file.and_then(|path| std::path::absolute(path).ok());
    found.or_else(|| on_path(path)).ok_or_else(|| {
        Error::Browser(format!(
            "{by} names {}, but there is no such program; install Chrome, Chromium or Edge, and \
             give its path",
            path.display()
        ))
    })
}

fn program_in_app(app: &Path) -> PathBuf {
    let name = app.file_stem().unwrap_or_default();
    app.join("Contents/MacOS").join(name)
}

fn on_path(command: &Path) -> Option<PathBuf> {
    let mut name = command.as_os_str().to_owned();
    name.push(env::consts::EXE_SUFFIX);
    env::split_paths(&env::var_os("PATH")?)
        .map(|folder| folder.join(&name))
        .find(|path| path.is_absolute() && path.is_file())
}

fn usual_places() -> Vec<PathBuf> {
    let mut places = Vec::new();
    if cfg!(windows) {
        for path in WINDOWS_PATHS {
            let folders = WINDOWS_FOLDERS.into_iter().filter_map(env::var_os);
            places.extend(folders.map(|folder| Path::new(&folder).join(path)));
        }
    } else if cfg!(target_os = "macos") {
        for name in MACOS_APPS {
            let roots = [Some("/".into()), env::home_dir()].into_iter().flatten();
            let app = format!("Applications/{name}.app");
            places.extend(roots.map(|root| program_in_app(&root.join(&app))));
        }
    } else {
        places.extend(LINUX_PATHS.map(PathBuf::from));
    }
    places
}
