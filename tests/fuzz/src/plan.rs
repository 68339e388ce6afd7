//! Plans links for a site whose titles and text are the fuzzer's.

use eigensite_core::advice::{PlanOptions, plan_links};
use eigensite_core::rank::RankOptions;
use eigensite_core::records::{Kind, RecordsBuilder, Role};
use eigensite_core::{Progress, View, ViewOptions};

const LANGUAGES: [&str; 8] = ["", "en", "de", "ru", "el", "tr", "ar", "ta"];

/// Each line is a page: its title, and then its blocks, with tabs between them.
pub fn for_site_in(text: &str) {
    let mut builder = RecordsBuilder::new(Kind::Plain);
    let language = builder.text(LANGUAGES[text.len() % LANGUAGES.len()]);
    for (number, line) in text.split('\n').take(20).enumerate() {
        let (title, blocks) = line.split_once('\t').unwrap_or((line, ""));
        let node = builder.node(&format!("http://a/{number}/{title}")).unwrap();
        let title = builder.text(title);
        let page = builder.page(node);
        page.title = title;
        page.language = language;
        page.role = Some(Role::Content);

        let blocks = blocks.split('\t').map(|block| builder.block(block));
        let blocks = blocks.collect();
        builder.main_text(node, blocks, &[Some(0), None, Some(node / 2)]);
    }

    let view = View::new(builder.finish(), &ViewOptions::default()).unwrap();
    let mut wanted = PlanOptions::default();
    wanted.all = true;
    let plan = plan_links(&view, &wanted, &RankOptions::default(), Progress::NONE).unwrap();
    for link in &plan.links {
        let whole = [&link.before, &link.anchor, link.after()].concat();
        assert!(!link.anchor.is_empty() && whole == link.sentence);
        assert!((0.0..=1.0).contains(&link.confidence) && link.gain.is_finite());
    }
}
