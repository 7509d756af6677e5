//! The errors of rollouts. Every stroke is rolled out with the same ones, in opposite pairs from
//! Halton's sequence, so that a few rollouts already compare strokes fairly.

use std::sync::LazyLock;

use chalklight_core::math::squared;

/// The errors of so many rollouts are worked out only once.
const KEPT: usize = 2048;
/// No search of a match uses the rollouts from this one on, so they measure a stroke without bias.
pub(in crate::ai) const FIRST_FRESH: usize = 1024;

/// The errors of rollout number `index`, in standard deviations. The first two are the aim's and the speed's.
pub(super) fn of_rollout(index: usize) -> [f64; 5] {
    static FIRST: LazyLock<Vec<[f64; 5]>> = LazyLock::new(|| (0..KEPT).map(halton).collect());
    FIRST.get(index).copied().unwrap_or_else(|| halton(index))
}

/// Those errors with the aim's and the speed's made larger, and the weight that makes up for it.
pub(super) fn widened(index: usize, widening: f64) -> ([f64; 5], f64) {
    let mut errors = of_rollout(index);
    let size = squared(errors[0]) + squared(errors[1]);
    errors[..2].iter_mut().for_each(|error| *error *= widening);
    let weight = libm::exp((1.0 - squared(widening)) * size / 2.0);
    (errors, weight)
}

fn halton(index: usize) -> [f64; 5] {
    let sign = if index.is_multiple_of(2) { 1.0 } else { -1.0 };
    let deviate = |base: usize, shift: f64| {
        let mut rest = index / 2;
        let mut unit = 1.0;
        let mut share = shift;
        while rest > 0 {
            unit /= base as f64;
            share += unit * (rest % base) as f64;
            rest /= base;
        }
        share.fract()
    };
    // Tukey's approximation to the normal quantile.
    let quantile = |share: f64| 4.91 * (libm::pow(share, 0.14) - libm::pow(1.0 - share, 0.14));
    let aim = 0.5 + 0.5 * deviate(2, 0.37);
    let [speed, side, top, elevation] =
        [(3, 0.81), (5, 0.27), (7, 0.59), (11, 0.43)].map(|(base, shift)| deviate(base, shift));
    [aim, speed, side, top, elevation].map(|share| sign * quantile(share))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spread(values: impl Iterator<Item = f64>) -> f64 {
        let squares: Vec<f64> = values.map(|value| value * value).collect();
        (squares.iter().sum::<f64>() / squares.len() as f64).sqrt()
    }

    #[test]
    fn rollouts_have_a_standard_spread() {
        for axis in 0..5 {
            assert!((spread((0..128).map(|index| of_rollout(index)[axis])) - 1.0).abs() < 0.1);
        }
    }

    #[test]
    fn weights_make_up_for_wider_errors() {
        let rollouts = Vec::from_iter((0..256).map(|index| widened(index, 1.5)));
        let weight = |beyond: f64| -> f64 {
            rollouts.iter().filter(|it| it.0[0].abs() > beyond).map(|it| it.1).sum()
        };
        // A normal error is beyond 2.5 standard deviations 1.24% of the time.
        assert!(
            (weight(2.5) / weight(0.0) - 0.0124).abs() < 0.004,
            "{}",
            weight(2.5) / weight(0.0)
        );
    }
}
