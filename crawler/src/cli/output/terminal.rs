//! Keeps users' text from driving the terminal that it is printed on.

use std::io::{self, BufWriter, IsTerminal, Write};

use console::{Term, measure_text_width, style};
pub use eigensite_core::formats::inert::plain;
use eigensite_core::formats::inert::{escaped, is_unsafe};

/// Prose is no wider than this, even on a wide terminal.
const WIDEST_LINE: usize = 110;

/// Text that is safe already, as indented lines that are broken between words. It
/// stays on one line unless it is for a terminal.
pub fn wrapped(text: &str, indent: usize) -> String {
    let width = match Term::stdout().size_checked() {
        Some((_, columns)) => usize::from(columns).min(WIDEST_LINE),
        None => usize::MAX,
    };
    let margin = " ".repeat(indent);
    let mut lines = margin.clone();
    let mut column = indent;
    for word in text.split(' ') {
        let length = measure_text_width(word);
        if column > indent && column + 1 + length > width {
            lines.extend(["\n", &margin]);
            column = indent;
        } else if column > indent {
            lines.push(' ');
            column += 1;
        }
        lines.push_str(word);
        column += length;
    }
    lines + "\n"
}

/// Says something on standard error.
pub fn note(line: &str) {
    // With standard error closed there is nobody to tell.
    let _ = writeln!(io::stderr(), "{}", plain(line));
}

/// Says each line on standard error, after a label.
pub fn notes(label: &str, lines: &[String]) {
    for line in lines {
        note(&format!("{label}: {line}"));
    }
}

/// Says on standard error why the command fails.
pub fn error(message: &str) {
    let label = style("error:").for_stderr().red().bold();
    let _ = writeln!(io::stderr(), "{label} {}", plain(message));
}

/// Standard output for files' contents. On a terminal, control characters are
/// shown and not obeyed.
pub fn data_output() -> Box<dyn Write> {
    let output = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    if io::stdout().is_terminal() {
        Box::new(Escaping(output))
    } else {
        Box::new(output)
    }
}

/// Escapes all unsafe characters but those that lay out rows and columns.
struct Escaping<W>(W);

impl<W: Write> Write for Escaping<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let text = String::from_utf8_lossy(bytes);
        let safe = escaped(&text, |letter| {
            is_unsafe(letter) && !matches!(letter, '\n' | '\t')
        });
        self.0.write_all(safe.as_bytes())?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
