//! What speaks for or against a link, and how much.
//!
//! The weights are those of a logistic regression. The second of each pair is
//! rounded from a fit to the links of eleven manuals in four languages. The first
//! started from such a fit with the links hidden, and was then set by reading what
//! it offers on blogs.

/// Declares the signals with their weights in [`BY_NAME`] and in [`BY_HABIT`].
macro_rules! signals {
    ($($(#[$doc:meta])* $name:ident = $by_name:literal, $by_habit:literal;)*) => {
        /// Each is 0 or 1, a share, or the logarithm of a count.
        #[derive(Clone, Copy)]
        pub(super) enum Signal {
            $($(#[$doc])* $name,)*
        }

        pub(super) const COUNT: usize = [$(Signal::$name),*].len();

        /// Weights that go by names alone, for a site whose authors seldom link.
        pub(super) const BY_NAME: Weights = [$($by_name),*];

        /// Weights that go by the authors' habits too. Each site's own links then
        /// adjust them.
        pub(super) const BY_HABIT: Weights = [$($by_habit),*];
    };
}

pub(super) type Weights = [f32; COUNT];

signals! {
    Always = -4.4, -2.4;

    /// The phrase is the target's title, or a part of it between separators.
    Title = 0.5, 0.0;
    /// The target defines it.
    Term = 0.0, -0.5;
    /// It is the number of one of the target's sections.
    Label = 5.0, 1.0;
    /// A menu, index or listing calls the target so.
    Entry = 0.5, 0.9;
    /// It is any of these, a heading, or words of the title or URL.
    OwnName = 0.0, -1.0;
    /// Only an index calls the target so, which may point to a passing mention.
    OnlyEntry = -1.0, -0.8;
    /// It may be cut from the middle of a word, which is likelier if the target's own
    /// text lacks it.
    Fragment = -2.4, -1.0;
    /// How much of the title or of the URL it holds, whichever is more.
    Cover = 2.2, 0.8;
    /// Whichever is less.
    LesserCover = 1.2, -0.3;
    /// How little of the claim to it is the target's; 0 or less.
    Share = 0.9, 0.25;
    /// How much of its use on the site is on the target.
    Aboutness = 1.8, 0.15;
    /// How many pages use it.
    Spread = -0.6, 0.2;
    /// The same, if it is one ordinary word and not the whole title.
    SpreadOfWord = -0.9, 0.0;
    /// If it is one such word, how much of the title or URL it lacks.
    LoneWord = -1.5, 0.0;

    /// How many words it has.
    Length = 1.0, 0.4;
    /// It holds a name such as `os.path`.
    Name = 1.3, 0.65;
    /// It has a capital in the middle of a sentence.
    Capital = 0.2, 0.4;
    /// It lacks the capital that the target always gives it.
    LacksCapital = -2.0, -0.7;
    /// It is the start of a longer name, as `os` is of `os.getcwd`.
    ByHead = 0.3, -0.4;
    /// It is spelled as the target spells it.
    SameSpelling = 0.3, 0.5;
    /// It is not inflected otherwise.
    SameWords = 0.6, 0.4;
    /// A hyphen or slash joins it to another word.
    Glued = -2.0, -0.65;
    /// It is part of a longer phrase that names a page.
    Nested = -1.8, -0.5;

    /// The source has a claim to it too.
    MeansSource = -1.5, -0.7;
    /// It holds the title of the source, or of a page that the source links to, and is
    /// not the target's title.
    HoldsOtherTitle = -1.5, -1.0;
    /// Another page with as good a claim lies nearer to the source, as in the same
    /// version of a manual.
    RivalIsNearer = -1.5, -0.5;
    /// The source links to such a page already.
    RivalIsLinked = -1.0, -0.7;
    /// How many other phrases on the source name the target.
    Variants = 0.3, 0.1;
    /// How alike the two pages are.
    PageLikeness = 2.0, 0.3;
    /// How alike the words round the phrase and the target are.
    SentenceLikeness = 2.0, 1.9;
    /// The target is a listing, a form or small print.
    NoContent = -2.0, 0.4;

    /// How many pages link the phrase to the target.
    Anchored = 0.6, 0.25;
    /// How many use it, and link other words to the target.
    Linked = 0.0, 0.1;
    /// How many use it, and do not link to the target.
    Missed = 0.0, -0.75;
    /// How seldom it leads to the target when it is a link; 0 or less.
    Commonness = 0.5, 0.05;
    /// How many pages link this very spelling to the target.
    SpellingAnchored = 0.0, 0.6;
    /// How many use this spelling, and do not.
    SpellingMissed = 0.0, -0.45;
    /// How often links follow the word before, such as "see".
    Before = 0.3, 0.3;
    /// How often they stand before the next word, such as "module".
    After = 0.6, 0.55;
    /// The target's text links to the source.
    LinksBack = 0.5, 1.1;
    /// How many of the pages that the source links to link to the target.
    Company = 0.0, 2.9;
}

/// The value of each signal for one link.
#[derive(Clone, Copy)]
pub(super) struct Evidence(pub [f32; COUNT]);

impl Evidence {
    pub fn new() -> Self {
        let mut evidence = Self([0.0; COUNT]);
        evidence.set(Signal::Always, true);
        evidence
    }

    pub fn set(&mut self, signal: Signal, value: impl Into<f32>) {
        self.0[signal as usize] = value.into();
    }

    pub fn set_count(&mut self, signal: Signal, count: f32) {
        self.set(signal, libm::logf(1.0 + count));
    }

    pub fn get(&self, signal: Signal) -> f32 {
        self.0[signal as usize]
    }

    /// The logarithm of the odds that the link is made.
    pub fn score(&self, weights: &Weights) -> f32 {
        self.0.iter().zip(weights).map(|(a, b)| a * b).sum()
    }
}
