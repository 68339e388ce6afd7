//! Generates `types.d.ts` from the Rust types, and fails if that changes it.

use std::collections::BTreeMap;
use std::path::Path;

use eigensite_core::ViewOptions;
use eigensite_core::advice::{Edit, Explanation, LinkPlan, Suggestions};
use eigensite_core::analysis::{
    Evaluation, ExcerptOptions, Inspection, SearchOptions, SearchResult, SweepRun,
};
use eigensite_core::app::{
    CaseFilter, Catalogue, Changes, Demand, Distributions, Drawing, EditOutcome, Info, Joined,
    Lesson, Overview, PlanChoices, PlanRequest, Plotted, Query, Ranked, Review, Rows, SegmentMap,
    Shift, Sketch, Tree, TreeOptions,
};
use eigensite_core::formats::ReadOptions;
use eigensite_core::rank::RankOptions;
use eigensite_core::workspace::Settings;
use ts_rs::{Config, TS, TypeVisitor};

const HEADER: &str = "// Generated from the Rust types by web/tests/types.rs. Do not edit.\n";

/// A released union never grows, since a program may rely on its members. So
/// these choices are kept out of theirs, and [`FULL_TYPES`] has them instead.
const LATER_CHOICES: [(&str, &str); 2] = [("Keep", "evaporate"), ("Grouping", "segment")];

const FULL_TYPES: &str = r#"
/**
 * `ViewOptions`, with the choices that came after the first release.
 */
export type FullViewOptions = Omit<ViewOptions, "nofollow" | "group"> & { nofollow?: Keep | "evaporate", group?: Grouping | "segment" };

/**
 * `Edit`, with the edits that came after the first release.
 */
export type FullEdit = Edit | { "remove-links-to": LinkSelection } | { "add-everywhere": string } | { "add-page": string };

/**
 * `Settings`, with the choices that came after the first release.
 */
export type FullSettings = Omit<Settings, "view"> & { view?: FullViewOptions };
"#;

/// TypeScript declarations, by name.
struct Declarations {
    config: Config,
    by_name: BTreeMap<String, String>,
}

impl Declarations {
    /// Declares a type whose fields all have defaults, and so may be left out.
    fn options<T: TS + Default + 'static>(&mut self) {
        let fields = T::inline(&self.config);
        self.declare::<T>(&format!("Partial<{fields}>"));
    }

    /// Declares `T` as `definition`, and then each type that it is made of.
    fn declare<T: TS + 'static + ?Sized>(&mut self, definition: &str) {
        let name = T::ident(&self.config);
        let docs = T::docs().unwrap_or_default();
        let mut declaration = format!("\n{docs}export type {name} = {definition};\n");
        for (union, choice) in LATER_CHOICES {
            if union == name {
                declaration = declaration.replace(&format!(" | \"{choice}\""), "");
            }
        }
        if self.by_name.insert(name, declaration).is_none() {
            T::visit_dependencies(self);
        }
    }

    fn text(&self) -> String {
        let mut text = String::from(HEADER);
        for line in self
            .by_name
            .values()
            .flat_map(|declaration| declaration.lines())
        {
            text += line.trim_end();
            text.push('\n');
        }
        text
    }
}

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        let is_built_in = T::output_path().is_none();
        if !is_built_in && !self.by_name.contains_key(&T::ident(&self.config)) {
            self.declare::<T>(&T::inline(&self.config));
        }
    }
}

fn generated() -> String {
    let mut types = Declarations {
        config: Config::new().with_large_int("number"),
        by_name: BTreeMap::new(),
    };
    types.options::<ReadOptions>();
    types.options::<ViewOptions>();
    types.options::<RankOptions>();
    types.options::<Settings>();
    types.options::<Query>();
    types.options::<PlanRequest>();
    types.options::<SearchOptions>();
    types.options::<ExcerptOptions>();
    types.options::<CaseFilter>();
    types.options::<PlanChoices>();
    types.options::<Sketch>();
    types.options::<TreeOptions>();

    types.visit::<Catalogue>();
    types.visit::<Changes>();
    types.visit::<Drawing>();
    types.visit::<Edit>();
    types.visit::<EditOutcome>();
    types.visit::<Evaluation>();
    types.visit::<Explanation>();
    types.visit::<Info>();
    types.visit::<Inspection>();
    types.visit::<LinkPlan>();
    types.visit::<Plotted>();
    types.visit::<Ranked>();
    types.visit::<Rows>();
    types.visit::<SearchResult>();
    types.visit::<Suggestions>();
    types.visit::<SweepRun>();

    types.visit::<Demand>();
    types.visit::<Distributions>();
    types.visit::<Joined>();
    types.visit::<Lesson>();
    types.visit::<Overview>();
    types.visit::<Review>();
    types.visit::<SegmentMap>();
    types.visit::<Shift>();
    types.visit::<Tree>();
    types.text() + FULL_TYPES
}

#[test]
fn the_typescript_types_are_those_of_rust() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("types.d.ts");
    let types = generated();
    if std::fs::read_to_string(&path).ok().as_ref() != Some(&types) {
        std::fs::write(&path, types).unwrap();
        panic!("web/types.d.ts was stale and has been rewritten; run web/build, and commit both");
    }
}
