//! Which options apply to which rankings, and which values they may have.

use super::algorithm::Algorithm;
use super::catalogue::CATALOGUE;
use super::options::{RankOptions, Solver};
use crate::prelude::*;
use crate::solve::MAX_ITERATIONS;

impl RankOptions {
    /// Only those options that `algorithm` takes.
    pub fn narrowed_to(&self, algorithm: &Algorithm) -> Self {
        self.keeping(|flag| self.is_for(algorithm, flag))
    }

    /// Whether `algorithm` takes the option. One that has labels to choose its
    /// seeds from takes no other seeds.
    pub(super) fn is_for(&self, algorithm: &Algorithm, flag: &str) -> bool {
        let chooses_seeds = !self.labels.is_empty() && algorithm.parameters.contains(&"labels");
        if flag == "seeds" && chooses_seeds {
            return false;
        }
        algorithm.parameters.contains(&flag)
    }

    /// Checks the options before there is a graph to rank.
    ///
    /// # Errors
    ///
    /// [`Error::Option`] for the first option that none of `algorithms` takes,
    /// is out of range, or cannot go with another.
    pub fn check(&self, algorithms: &[&Algorithm]) -> Result<()> {
        for flag in self.given() {
            let is_taken = algorithms.iter().any(|asked| self.is_for(asked, flag));
            if !is_taken {
                return Err(self.does_not_apply(flag, algorithms));
            }
        }
        self.check_ranges()?;
        self.check_stopping_rule()
    }

    /// Says that none of `asked` takes the option, and which rankings do.
    fn does_not_apply(&self, flag: &'static str, asked: &[&Algorithm]) -> Error {
        let asked: Vec<_> = asked.iter().map(|algorithm| algorithm.name).collect();
        let mut asked = asked.join(" or ");
        if flag == "seeds" && !self.labels.is_empty() {
            asked += " with --labels";
        }

        let able: Vec<_> = CATALOGUE
            .iter()
            .filter(|entry| self.is_for(entry, flag))
            .map(|entry| entry.name)
            .collect();
        let able = able.join(", ");

        let message = format!("does not apply to {asked}; it applies to {able}");
        Error::option(flag, message)
    }

    fn check_ranges(&self) -> Result<()> {
        if let Some(damping) = self.damping
            && !(0.0..1.0).contains(&damping)
        {
            return Err(Error::option("damping", "must be at least 0 and below 1"));
        }
        check_positive("tolerance", self.tolerance)?;
        check_positive("mu", self.mu)?;
        if self.candidates == Some(0) {
            return Err(Error::option("candidates", "must be at least 1"));
        }
        if self.iterations.is_some_and(|count| count > MAX_ITERATIONS) {
            let message = format!("must be at most {MAX_ITERATIONS}");
            return Err(Error::option("iterations", message));
        }
        Ok(())
    }

    /// There can be one rule for stopping, and only the power method has a
    /// choice.
    fn check_stopping_rule(&self) -> Result<()> {
        let wants_fast_solver = self.solver == Some(Solver::Auto);
        if self.iterations.is_some() {
            if self.stop.is_some() {
                return Err(Error::option("iterations", "cannot go with --stop"));
            }
            if self.tolerance.is_some() {
                return Err(Error::option("iterations", "cannot go with --tolerance"));
            }
            if wants_fast_solver {
                return Err(Error::option("iterations", "needs --solver power"));
            }
        }
        if self.stop.is_some() && wants_fast_solver {
            return Err(Error::option("stop", "needs --solver power"));
        }
        Ok(())
    }
}

fn check_positive(flag: &'static str, value: Option<f64>) -> Result<()> {
    if let Some(value) = value
        && !(value > 0.0 && value.is_finite())
    {
        return Err(Error::option(flag, "must be above 0"));
    }
    Ok(())
}
