//! The list of rankings, from which `--help` and the browser's controls are
//! made.

use super::algorithm::Algorithm;
use crate::prelude::*;
use crate::text::quoted;

/// Every ranking, in the order in which users see them.
pub const CATALOGUE: &[Algorithm] = &[
    super::pagerank::PAGERANK,
    super::cheirank::CHEIRANK,
    super::topic::TOPIC,
    super::one_two_gap::ONE_TWO_GAP,
    super::wpr::WPR,
    super::in_out::IN_OUT,
    super::dirichlet::DIRICHLET,
    super::backrank::BACKRANK,
    super::hits::HITS,
    super::salsa::SALSA,
    super::trustrank::TRUSTRANK,
    super::trustrank::ANTI_TRUSTRANK,
    super::spam_mass::SPAM_MASS,
    super::degree::IN_DEGREE,
    super::degree::OUT_DEGREE,
    super::ncd_aware::NCD_AWARE,
    super::hypergraph::HYPER_IN_DEGREE,
    super::hypergraph::HYPER_PAGERANK,
    super::distance::DISTANCE,
];

impl Algorithm {
    /// The catalogue's entry with this name, in any letter case.
    ///
    /// # Errors
    ///
    /// [`Error::Option`] if there is none. The message lists all the names.
    pub fn named(name: &str) -> Result<&'static Self> {
        for entry in CATALOGUE {
            if entry.name.eq_ignore_ascii_case(name) {
                return Ok(entry);
            }
        }

        let names: Vec<_> = CATALOGUE.iter().map(|entry| entry.name).collect();
        let names = names.join(", ");
        let message = format!("there is no {}; choose from {names}", quoted(name));
        Err(Error::option("algorithm", message))
    }
}

#[cfg(test)]
mod tests {
    use super::super::parameters::PARAMETERS;
    use super::*;

    #[test]
    fn each_entry_is_found_by_its_name() {
        for entry in CATALOGUE {
            assert_eq!(Algorithm::named(entry.name).unwrap().label, entry.label);
        }
    }

    #[test]
    fn entries_take_only_parameters_that_exist() {
        for entry in CATALOGUE {
            for name in entry.parameters {
                let exists = PARAMETERS
                    .iter()
                    .any(|parameter| parameter.name == *name && !parameter.view);
                assert!(exists, "{} takes the unknown {name}", entry.name);
            }
        }
    }
}
