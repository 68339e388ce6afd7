//! Checks the code in an `hreflang`: a language, then perhaps a script, then
//! perhaps a region.

use crate::prelude::*;

/// ISO 639-1, with the older codes for Hebrew and Indonesian.
const LANGUAGES: &str = "aa ab ae af ak am an ar as av ay az ba be bg bh bi bm bn bo br bs ca ce ch \
    co cr cs cu cv cy da de dv dz ee el en eo es et eu fa ff fi fj fo fr fy ga gd gl gn gu gv ha \
    he hi ho hr ht hu hy hz ia id ie ig ii ik in io is it iu iw ja jv ka kg ki kj kk kl km kn ko \
    kr ks ku kv kw ky la lb lg li ln lo lt lu lv mg mh mi mk ml mn mr ms mt my na nb nd ne ng nl \
    nn no nr nv ny oc oj om or os pa pi pl ps pt qu rm rn ro ru rw sa sc sd se sg si sk sl sm sn \
    so sq sr ss st su sv sw ta te tg th ti tk tl tn to tr ts tt tw ty ug uk ur uz ve vi vo wa wo \
    xh yi yo za zh zu";

/// Three letters are right only for a language that has no code of two. These
/// common ones have.
const LONG_FORMS: &str = "ara chi dan deu dut eng esp fin fra fre ger ita jpn kor nld nor pol por \
    rus spa swe tur zho";

/// ISO 3166-1, and Kosovo.
const REGIONS: &str = "ad ae af ag ai al am ao aq ar as at au aw ax az ba bb bd be bf bg bh bi bj \
    bl bm bn bo bq br bs bt bv bw by bz ca cc cd cf cg ch ci ck cl cm cn co cr cu cv cw cx cy cz \
    de dj dk dm do dz ec ee eg eh er es et fi fj fk fm fo fr ga gb gd ge gf gg gh gi gl gm gn gp \
    gq gr gs gt gu gw gy hk hm hn hr ht hu id ie il im in io iq ir is it je jm jo jp ke kg kh ki \
    km kn kp kr kw ky kz la lb lc li lk lr ls lt lu lv ly ma mc md me mf mg mh mk ml mm mn mo mp \
    mq mr ms mt mu mv mw mx my mz na nc ne nf ng ni nl no np nr nu nz om pa pe pf pg ph pk pl pm \
    pn pr ps pt pw py qa re ro rs ru rw sa sb sc sd se sg sh si sj sk sl sm sn so sr ss st sv sx \
    sy sz tc td tf tg th tj tk tl tm tn to tr tt tv tw tz ua ug um us uy uz va vc ve vg vi vn vu \
    wf ws xk ye yt za zm zw";

/// What is wrong with a code, if anything is.
pub(super) fn fault(code: &str) -> Option<&'static str> {
    let code = code.to_ascii_lowercase();
    if code == "x-default" {
        return None;
    }
    if code.contains('_') {
        return Some("write - for _");
    }

    let is_among = |list: &str, part: &str| list.split(' ').any(|known| known == part);
    let has_letters = |part: &str, count| {
        part.len() == count && part.bytes().all(|byte| byte.is_ascii_lowercase())
    };
    let parts: Vec<&str> = code.split('-').collect();
    let (language, mut rest) = parts.split_first()?;
    let is_rare_language = has_letters(language, 3) && !is_among(LONG_FORMS, language);
    if !is_among(LANGUAGES, language) && !is_rare_language {
        return Some("it must start with a language, such as en, ja or da");
    }

    if rest.first().is_some_and(|script| has_letters(script, 4)) {
        rest = &rest[1..];
    }
    match rest {
        [] => None,
        ["uk"] => Some("the United Kingdom is GB"),
        [region] if is_among(REGIONS, region) => None,
        // The United Nations number such regions as Latin America.
        [region] if region.len() == 3 && region.parse::<u16>().is_ok() => None,
        _ => Some("only a country may follow the language, as in en-GB"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn codes_are_told_from_their_usual_mistakes() {
        for code in "en EN-gb zh-Hant zh-Hans-CN es-419 fil X-Default uk".split(' ') {
            assert_eq!(fault(code), None, "{code}");
        }
        for code in "en_GB en-UK jp dk eng english en-EU us-en  en- default".split(' ') {
            assert!(fault(code).is_some(), "{code}");
        }
    }
}
