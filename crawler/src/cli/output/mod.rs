//! Everything that is printed or saved. Results go to standard output, and all else to standard error.

mod aligned;
mod cell;
mod files;
mod printer;

use std::borrow::Cow;
use std::io::{self, BufWriter, IsTerminal, Write};

use console::style;

pub use self::cell::Cell;
pub use self::files::{check_writable, save};
pub use self::printer::{OutputArgs, Printer};

/// Whether a character could drive the terminal, or reorder the text round it.
fn is_unsafe(letter: char) -> bool {
    letter.is_control() || matches!(letter, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

fn escaped(text: &str, must_escape: impl Fn(char) -> bool) -> Cow<'_, str> {
    if !text.contains(&must_escape) {
        return text.into();
    }
    text.chars()
        .map(|letter| {
            if must_escape(letter) {
                letter.escape_default().to_string()
            } else {
                letter.into()
            }
        })
        .collect()
}

/// Users' text, made safe for one line of a terminal.
pub fn plain(text: &str) -> Cow<'_, str> {
    escaped(text, is_unsafe)
}

pub fn note(line: &str) {
    // With standard error closed there is nobody to tell.
    let _ = writeln!(io::stderr(), "{}", plain(line));
}

pub fn error(message: &str) {
    let _ = writeln!(
        io::stderr(),
        "{} {}",
        style("error:").for_stderr().red().bold(),
        plain(message)
    );
}

/// Standard output for files' contents. On a terminal, control characters are shown and not obeyed.
pub fn data_output() -> Box<dyn Write> {
    let output = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    if io::stdout().is_terminal() {
        Box::new(Harmless(output))
    } else {
        Box::new(output)
    }
}

struct Harmless<W>(W);

impl<W: Write> Write for Harmless<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let text = String::from_utf8_lossy(bytes);
        self.0.write_all(
            escaped(&text, |letter| {
                is_unsafe(letter) && !matches!(letter, '\n' | '\t')
            })
            .as_bytes(),
        )?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
