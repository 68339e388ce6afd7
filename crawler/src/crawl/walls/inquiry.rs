//! Asks again, to learn whether doubted answers were the pages' own.

use std::time::SystemTime;

use eigensite_core::records::{Cause, Skip, Status};

use super::symptom::{Look, Symptom};
use super::watch::{Doubt, Watch, Witness};
use crate::page::{Lack, Visit};
use crate::source::Fetcher;

/// What an inquiry has found.
pub(in crate::crawl) enum Finding {
    /// The answers stand.
    Sound,
    /// Something was in the way, and has gone.
    Lifted,
    /// Something is in the way.
    Wall(Cause),
}

/// `is_signed_in` says that the user has given a login of some kind.
pub(in crate::crawl) async fn inquire(
    watch: &Watch,
    fetcher: &Fetcher,
    is_signed_in: bool,
) -> Finding {
    if !watch.is_worth_asking() {
        return Finding::Sound;
    }

    for witness in watch.witnesses() {
        let visit = testimony(watch, &witness, fetcher).await;
        if let Some(symptom) = damning_symptom(watch, &witness, &visit) {
            let saw_password = watch
                .doubts
                .iter()
                .any(|doubt| doubt.visit.asks_for_password);
            let skip = culprit(&symptom, &visit, is_signed_in || saw_password);
            let evidence = format!("{} had worked, and now {}", witness.url, behaviour(&visit));
            return Finding::Wall(Cause::with_detail(skip, evidence));
        }
    }

    for doubt in samples(watch) {
        let visit = fetcher.visit(&doubt.url).await;
        if visit.is_page() && Symptom::of(&visit, watch.expects_password).is_none() {
            return Finding::Lifted;
        }
    }
    Finding::Sound
}

/// What a witness does now. A cache goes on serving a page when its server has
/// failed, so then the page is also asked for with a query that no cache holds.
/// A site may answer that in many ways, of which only a failure counts.
async fn testimony(watch: &Watch, witness: &Witness, fetcher: &Fetcher) -> Visit {
    let visit = fetcher.visit(&witness.url).await;
    let doubts_server = watch.doubts.iter().any(|doubt| doubt.symptom.is_failure());
    if !visit.is_from_cache || !doubts_server {
        return visit;
    }

    let separator = if witness.url.contains('?') { '&' } else { '?' };
    let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
    let url = format!("{}{separator}eigensite={}", witness.url, now.as_micros());
    let uncached = fetcher.visit(&url).await;

    let symptom = Symptom::of(&uncached, watch.expects_password);
    let dislikes_query = uncached.status == Status::Http(400);
    if symptom.is_some_and(|symptom| symptom.is_failure()) && !dislikes_query {
        uncached
    } else {
        visit
    }
}

/// The witness's symptom, if it has caught what the doubted pages have.
fn damning_symptom(watch: &Watch, witness: &Witness, visit: &Visit) -> Option<Symptom> {
    let look = Look::of(visit);
    if visit.is_page() && look.is_unchanged_from(&witness.look) {
        return None;
    }

    let Some(symptom) = Symptom::of(visit, watch.expects_password) else {
        // It looks like a page, so only its likeness to the others can tell.
        let mut doubted = watch.doubts.iter().filter_map(|doubt| doubt.symptom.look());
        return doubted
            .any(|other| other.says_same_as(&look))
            .then_some(Symptom::Twin(look));
    };

    // A section that has died since an earlier run must not stop every later one.
    if !witness.is_fresh && matches!(symptom, Symptom::Outage | Symptom::Missing) {
        return None;
    }
    let is_shared = watch
        .doubts
        .iter()
        .any(|doubt| doubt.symptom.goes_with(&symptom));
    (is_shared || watch.doubts_sitemap).then_some(symptom)
}

/// The first and the last doubt that a passing wall or outage could have caused.
/// A redirect that stands alone may be a link that does something.
fn samples(watch: &Watch) -> Vec<&Doubt> {
    let is_redirect = |doubt: &&Doubt| matches!(doubt.symptom, Symptom::Redirect { .. });
    let has_many_redirects = watch.doubts.iter().filter(is_redirect).count() > 2;

    let mut doubts = watch.doubts.iter().filter(|doubt| match doubt.symptom {
        _ if doubt.symptom.is_everyday() => false,
        Symptom::Redirect { .. } => has_many_redirects,
        Symptom::Twin(_) => false,
        _ => true,
    });
    [doubts.next(), doubts.next_back()]
        .into_iter()
        .flatten()
        .collect()
}

fn culprit(symptom: &Symptom, visit: &Visit, has_login: bool) -> Skip {
    let wants_login = visit.asks_for_password || visit.status == Status::Http(401);
    let lacks_data = visit.fatal_lack().is_some();
    match symptom {
        _ if wants_login => Skip::SignedOut,
        Symptom::Redirect { .. } if has_login => Skip::SignedOut,
        Symptom::Outage | Symptom::Missing => Skip::Outage,
        Symptom::Stub { .. } | Symptom::Twin(_) if !visit.is_script_shell || lacks_data => {
            Skip::Outage
        }
        _ => Skip::Firewall,
    }
}

/// What a page does, as the end of a sentence.
fn behaviour(visit: &Visit) -> String {
    if let Some(Lack { url, cause }) = visit.fatal_lack() {
        return format!("does not get {url} ({cause})");
    }
    match (&visit.redirect, &visit.cause) {
        (Some(target), _) => {
            let page = target.split('?').next().unwrap_or(target);
            format!("redirects to {page}")
        }
        (_, Some(cause)) if cause.reason == Skip::Firewall.into() => "gets a challenge".into(),
        (_, Some(cause)) => format!("fails: {cause}"),
        _ if visit.status != Status::Http(200) => format!("answers {}", visit.status),
        _ if visit.title.is_empty() => "shows another page".into(),
        _ => format!("shows the page \"{}\"", visit.title),
    }
}
