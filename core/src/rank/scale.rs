use crate::sum::{normalise, sum};

choice! {
    /// How scores are scaled.
    Scale {
        /// They sum to 1.
        Sum = "sum",
        /// Their mean is 1.
        Mean = "mean",
        /// The highest is 1.
        Max = "max",
        /// Logarithmic, from 0 for the lowest positive score to 100 for the highest.
        Log100 = "log100",
        /// As the formula gives them.
        Raw = "raw",
    }
}

impl Scale {
    pub(crate) fn apply(self, scores: &mut [f64]) {
        let highest = scores.iter().copied().fold(0.0, f64::max);
        if highest == 0.0 {
            return;
        }
        match self {
            Self::Raw => {}
            Self::Sum => normalise(scores),
            Self::Max => scores.iter_mut().for_each(|score| *score /= highest),
            Self::Mean => {
                let mean = sum(scores) / scores.len() as f64;
                scores.iter_mut().for_each(|score| *score /= mean);
            }
            Self::Log100 => {
                let lowest = libm::log(
                    scores
                        .iter()
                        .copied()
                        .filter(|&score| score > 0.0)
                        .fold(highest, f64::min),
                );
                let range = libm::log(highest) - lowest;
                for score in scores.iter_mut().filter(|score| **score > 0.0) {
                    // A range this narrow is the solver's error, and all the scores are the same.
                    *score = if range < 1e-7 {
                        100.0
                    } else {
                        100.0 * ((libm::log(*score) - lowest) / range)
                    };
                }
            }
        }
    }
}
