//! Anchors that say nothing of where they lead.

use hashbrown::HashMap;

/// Whole anchors that only point, in lower case and without punctuation.
const POINTING: &str = "here|click here|click|tap here|go here|see here|over here|this|this link|\
    this page|this article|this post|this one|link|click here for more|read more here|\
    click here for more information|click here to read more|click here to learn more|\
    hier|hier klicken|klicken sie hier|klick hier|ici|cliquez ici|cliquer ici|aquí|aqui|\
    haz clic aquí|haga clic aquí|pincha aquí|clique aqui|qui|clicca qui|klik hier|här|klicka här|\
    klik her|tutaj|kliknij tutaj|zde|klikněte zde|здесь|тут|buraya tıklayın|こちら|ここ|这里|\
    点击这里|여기";

/// Those that offer more. They are no fault beside a telling link to the same page,
/// such as a post's title.
const OFFERING: &str = "more|read more|learn more|see more|view more|find out more|more info|\
    more information|more details|continue reading|keep reading|read on|mehr|mehr erfahren|\
    mehr lesen|weiterlesen|en savoir plus|lire la suite|voir plus|leer más|ver más|\
    más información|leia mais|saiba mais|leggi di più|leggi tutto|scopri di più|lees meer|\
    lees verder|läs mer|læs mere|les mer|czytaj więcej|подробнее|читать далее|devamını oku|\
    詳しくはこちら|続きを読む|更多|阅读更多|더 보기";

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Wording {
    Telling,
    Pointing,
    Offering,
}

/// No vague anchor has more bytes, with its arrows and dots.
const LONGEST: usize = 48;

pub(crate) struct VagueAnchors(HashMap<&'static str, Wording>);

impl VagueAnchors {
    pub fn new() -> Self {
        let pointing = POINTING.split('|').map(|words| (words, Wording::Pointing));
        let offering = OFFERING.split('|').map(|words| (words, Wording::Offering));
        Self(pointing.chain(offering).collect())
    }

    pub fn wording(&self, anchor: &str) -> Wording {
        let bare = anchor.trim_matches(|letter: char| !letter.is_alphanumeric());
        let is_function = anchor.ends_with("()");
        if bare.len() > LONGEST || is_function {
            return Wording::Telling;
        }
        let known = self.0.get(&*bare.to_lowercase());
        known.copied().unwrap_or(Wording::Telling)
    }

    pub fn has(&self, anchor: &str) -> bool {
        self.wording(anchor) != Wording::Telling
    }
}
