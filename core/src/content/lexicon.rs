//! Every spelling of a word on a site, each looked at once.

use core::ops::Range;

use hashbrown::HashMap;

use super::language::Language;
use super::words::{is_hangul, is_hiragana, is_particle, is_syllabic, split};
use crate::prelude::*;
use crate::records::marks;
use crate::records::strings::{StringIndex, Strings};

/// What a word shares with its inflections, in any case.
pub(super) type Stem = u32;
/// A place in [`Lexicon::forms`].
pub(super) type FormId = u32;
/// A place among a site's languages.
pub(super) type LanguageId = u32;

/// Marks that a phrase may have or lack and still be the same.
const SOFT_MARKS: &str = "-‐‑'’‘\"“”„«»「」`・";

/// A longer word is no name that anyone would link, and is not taken apart.
const LONGEST_NAME: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Shape {
    Word,
    /// Such as "the".
    StopWord,
    /// Such as `os.path`, `max_size` or `BufReader`. It is not inflected.
    Name,
    /// Such as 12 or 5.3.
    Number,
    /// A part of a word, in a script without spaces.
    Syllable,
    /// A hyphen or quotation mark.
    SoftMark,
    Mark,
}

/// One spelling in one language.
#[derive(Clone, Copy)]
pub(super) struct Form {
    pub stem: Stem,
    /// What it shares with the same letters in another case.
    pub folded: u32,
    pub shape: Shape,
    /// It has a capital that an ordinary word would not.
    pub is_capitalised: bool,
    /// A name without its last part: `os.path` for `os.path.join()`.
    pub head: Option<FormId>,
    spelling: u32,
}

impl Form {
    pub fn is_mark(&self) -> bool {
        matches!(self.shape, Shape::Mark | Shape::SoftMark)
    }

    /// Whether it can say what a text is about.
    pub fn is_telling(&self) -> bool {
        !self.is_mark() && self.shape != Shape::StopWord
    }
}

/// A word or mark where it stands.
#[derive(Clone, Copy)]
pub(super) struct Token {
    pub form: FormId,
    /// Its first byte in the text.
    pub start: u32,
    /// The link that it stands in, counted from 1 in its block; else 0.
    pub link: u32,
    /// No space parts it from the token before.
    pub is_attached: bool,
}

#[derive(Default)]
pub(super) struct Lexicon {
    forms: Vec<Form>,
    /// Spellings, their lower case and their stems.
    strings: Strings,
    index: StringIndex,
    form_ids: HashMap<(LanguageId, u32), FormId>,
    /// By string, the form that it last was. That spares most searches of `form_ids`.
    last_forms: Vec<Option<(LanguageId, FormId)>>,
    languages: Vec<Language>,
    language_ids: HashMap<String, LanguageId>,
}

impl Lexicon {
    pub fn language(&mut self, code: &str) -> LanguageId {
        *self.language_ids.entry_ref(code).or_insert_with(|| {
            self.languages.push(Language::new(code));
            self.languages.len() as LanguageId - 1
        })
    }

    pub fn form(&self, token: &Token) -> &Form {
        self.get(token.form)
    }

    pub fn get(&self, form: FormId) -> &Form {
        &self.forms[form as usize]
    }

    pub fn spelling(&self, form: FormId) -> &str {
        self.strings.get(self.get(form).spelling)
    }

    /// More than any [`Stem`].
    pub fn stem_limit(&self) -> usize {
        self.strings.len()
    }

    /// The tokens of a text, which may have [`marks`] round its links.
    pub fn tokens(&mut self, text: &str, language: LanguageId) -> Vec<Token> {
        let mut tokens = Vec::new();
        let mut links = 0;
        let mut link = 0;
        let mut end_of_last = None;
        for mut piece in split(text) {
            let is_attached = end_of_last == Some(piece.start);
            let first_byte = text.as_bytes()[piece.start];
            if marks::opens(first_byte) {
                links += 1;
                link = links;
            } else if first_byte == marks::END {
                link = 0;
            }
            // A combining letter clings even to a mark.
            if marks::opens(first_byte) || first_byte == marks::END {
                piece.start += 1;
            }

            if !piece.is_empty() {
                tokens.push(Token {
                    form: self.intern(&text[piece.clone()], language),
                    start: piece.start as u32,
                    link,
                    is_attached,
                });
            }
            if is_attached || !piece.is_empty() {
                end_of_last = Some(piece.end);
            }
        }
        tokens
    }

    pub fn intern(&mut self, spelling: &str, language: LanguageId) -> FormId {
        let spelling_id = self.index.intern(&mut self.strings, spelling);
        if let Some(&Some((last_language, form))) = self.last_forms.get(spelling_id as usize)
            && last_language == language
        {
            return form;
        }
        let form = match self.form_ids.get(&(language, spelling_id)) {
            Some(&form) => form,
            None => self.add_form(spelling, spelling_id, language),
        };
        self.last_forms.resize(self.strings.len(), None);
        self.last_forms[spelling_id as usize] = Some((language, form));
        form
    }

    fn add_form(&mut self, spelling: &str, spelling_id: u32, language: LanguageId) -> FormId {
        let lower_case = spelling.to_lowercase();
        let rules = &self.languages[language as usize];
        let shape = shape_of(spelling, rules.is_stop_word(&lower_case));
        let stem = match shape {
            Shape::Word => rules.stem(&lower_case),
            Shape::Name => without_needless_call(&lower_case).into(),
            _ => lower_case.as_str().into(),
        };
        let telling_letter = spelling.chars().nth(usize::from(rules.capitalises_nouns));
        let is_capitalised = telling_letter.is_some_and(char::is_uppercase);
        let head = head_of(spelling).filter(|_| shape == Shape::Name);
        let form = Form {
            stem: self.index.intern(&mut self.strings, &stem),
            folded: self.index.intern(&mut self.strings, &lower_case),
            shape,
            is_capitalised,
            head: head.map(|head| self.intern(head, language)),
            spelling: spelling_id,
        };

        let id = self.forms.len() as FormId;
        self.forms.push(form);
        self.form_ids.insert((language, spelling_id), id);
        id
    }

    /// The stems of a token's parts: `os` and `path` for `os.path`, as a URL has
    /// them.
    pub fn parts(&mut self, form: FormId, language: LanguageId) -> Vec<Stem> {
        let known = *self.get(form);
        if known.shape != Shape::Name {
            return known
                .is_telling()
                .then_some(known.stem)
                .into_iter()
                .collect();
        }
        let spelling = self.spelling(form).to_lowercase();
        let mut stems = Vec::new();
        for part in spelling.split(|letter: char| !letter.is_alphanumeric()) {
            if !part.is_empty() {
                let part = self.intern(part, language);
                stems.push(self.get(part).stem);
            }
        }
        stems
    }

    /// The tokens' text, with one space for each gap.
    pub fn spelled_out(&self, tokens: &[Token]) -> String {
        let mut text = String::new();
        for token in tokens {
            if !token.is_attached && !text.is_empty() {
                text.push(' ');
            }
            text.push_str(self.spelling(token.form));
        }
        text
    }

    pub fn without_outer_marks<'t>(&self, tokens: &'t [Token]) -> &'t [Token] {
        let is_word = |token: &Token| !self.form(token).is_mark();
        let start = tokens.iter().position(is_word).unwrap_or(tokens.len());
        let end = tokens
            .iter()
            .rposition(is_word)
            .map_or(start, |last| last + 1);
        &tokens[start..end]
    }

    /// Whether a mark joins some tokens to a word beside them, as in "non-blocking"
    /// or `/usr/bin`; or they start inside a word in hiragana.
    pub fn is_glued(&self, tokens: &[Token], span: Range<usize>) -> bool {
        let joins = |place: usize| {
            let Some([left, mark, right]) = tokens.get(place.wrapping_sub(1)..place + 2) else {
                return false;
            };
            let is_word = |token: &Token| !self.form(token).is_mark();
            mark.is_attached
                && right.is_attached
                && is_word(left)
                && is_word(right)
                && matches!(self.spelling(mark.form), "-" | "/" | "@" | "=")
        };
        let spelling = |token: &Token| self.spelling(token.form);
        let goes_on = |last: &str| last.starts_with(is_hiragana) && !is_particle(last);
        let is_inside_word = spelling(&tokens[span.start]).starts_with(is_hiragana)
            && tokens[..span.start]
                .last()
                .map(spelling)
                .is_some_and(goes_on);
        is_inside_word || joins(span.start.saturating_sub(1)) || joins(span.end)
    }

    /// Whether a phrase may start here. A Korean word is cut into syllables only
    /// so that its particles can be left off.
    pub fn may_start_at(&self, tokens: &[Token], place: usize) -> bool {
        let token = &tokens[place];
        let form = self.form(token);
        if form.shape != Shape::Syllable || !token.is_attached {
            return !form.is_mark();
        }
        let is_korean = |token: &Token| self.spelling(token.form).starts_with(is_hangul);
        !(is_korean(token) && tokens[..place].last().is_some_and(is_korean))
    }
}

fn shape_of(spelling: &str, is_stop_word: bool) -> Shape {
    if !spelling.contains(char::is_alphanumeric) {
        if SOFT_MARKS.contains(spelling) {
            return Shape::SoftMark;
        }
        return Shape::Mark;
    }
    if !spelling.contains(char::is_alphabetic) {
        return Shape::Number;
    }
    if spelling.starts_with(is_syllabic) {
        return Shape::Syllable;
    }

    let is_of_a_name = |letter: char| letter.is_ascii_digit() || "._:(".contains(letter);
    let pairs = spelling.chars().zip(spelling.chars().skip(1));
    let mut humps = pairs.filter(|(left, right)| left.is_lowercase() && right.is_uppercase());
    let is_acronym = spelling.len() > 2 && spelling.bytes().all(|byte| byte.is_ascii_uppercase());
    if spelling.contains(is_of_a_name) || humps.next().is_some() {
        Shape::Name
    } else if is_stop_word && !is_acronym {
        Shape::StopWord
    } else {
        Shape::Word
    }
}

/// `os.getcwd()` is `os.getcwd`, but `open()` is not the word "open".
fn without_needless_call(name: &str) -> &str {
    match name.strip_suffix("()") {
        Some(bare) if bare.contains(['.', '_', ':']) => bare,
        _ => name,
    }
}

fn head_of(name: &str) -> Option<&str> {
    let (head, _) = name.rsplit_once("::").or_else(|| name.rsplit_once('.'))?;
    (head.len() > 1 && name.len() <= LONGEST_NAME).then_some(head)
}
