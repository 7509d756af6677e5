//! Fits a network to samples, by AdamW on the cross-entropy of both outputs.

use chalklight_analysis::ai::training::Sample;
use chalklight_analysis::ai::training::features::{FAR, Features, INPUTS, NEAR};
use chalklight_analysis::ai::training::network::{FIRST, LEAK, Network, OUTPUTS, logistic};
use chalklight_core::math::Random;

use crate::targets::targets;

/// The targets are worked out again this many times in a fit, and gone through this many times each.
const SWEEPS: usize = 6;
const EPOCHS: usize = 2;
const BATCH: usize = 64;
/// The step falls from this to nothing over a fit.
const STEP: f32 = 0.004;
const WEIGHT_DECAY: f32 = 0.02;
/// How quickly Adam's means of the gradient and of its square follow.
const RATES: [f32; 2] = [0.1, 0.002];
/// One sample in this many is shown without its last block of features, and one without the last two,
/// as the lower levels see it.
const BLINKERED_ONE_IN: usize = 12;

pub fn untrained() -> Network {
    let mut network = Network::ZERO;
    let random = &mut Random::new(0);
    network.weights_mut().for_each(|weight| *weight = random.between(-0.15, 0.15) as f32);
    network.first.iter_mut().for_each(|row| row[..OUTPUTS].fill(0.0));
    network.last.as_flattened_mut().iter_mut().for_each(|weight| *weight *= 0.2);
    network
}

fn slope(unit: f32) -> f32 {
    if unit > 0.0 { 1.0 } else { LEAK }
}

/// Adds the gradients of one layer's weights, from the `errors` of its sums.
fn accumulate<const N: usize>(rows: &mut [[f32; N]], inputs: &[f32], errors: &[f32; N]) {
    for (row, input) in rows.iter_mut().zip(inputs) {
        row.iter_mut().zip(errors).for_each(|(gradient, error)| *gradient += input * error);
    }
}

/// The errors of the sums of the layer below, whose `units` these `rows` of weights take.
fn propagated<const M: usize, const N: usize>(
    rows: &[[f32; N]; M],
    units: &[f32; M],
    errors: &[f32; N],
) -> [f32; M] {
    std::array::from_fn(|unit| {
        slope(units[unit])
            * rows[unit].iter().zip(errors).map(|(it, error)| it * error).sum::<f32>()
    })
}

fn add_gradient(network: &Network, features: &Features, target: [f32; 2], gradient: &mut Network) {
    let units = network.run(features);
    let outputs = std::array::from_fn(|it| logistic(units.logits[it]) as f32 - target[it]);
    let second = propagated(&network.last, &units.second, &outputs);
    let mut first: [f32; FIRST] = propagated(&network.second, &units.first, &second);
    first.iter_mut().zip(outputs).for_each(|(error, direct)| *error += direct);
    accumulate(&mut gradient.last, &units.second, &outputs);
    accumulate(&mut gradient.second, &units.first, &second);
    accumulate(&mut gradient.first, features, &first);
}

struct Adam {
    mean: Network,
    square: Network,
    /// How much of each mean is still that of the zeros that it began with.
    unfilled: [f32; 2],
}

impl Adam {
    fn step(&mut self, network: &mut Network, gradient: &mut Network, step: f32) {
        self.unfilled = [0, 1].map(|it| self.unfilled[it] * (1.0 - RATES[it]));
        let [mean_scale, square_scale] = self.unfilled.map(|unfilled| 1.0 / (1.0 - unfilled));
        let weights = network.layers_mut().into_iter().zip(gradient.layers_mut());
        let moments = self.mean.layers_mut().into_iter().zip(self.square.layers_mut());
        for ((weights, gradients), (means, squares)) in weights.zip(moments) {
            let moments = means.iter_mut().zip(squares);
            for ((weight, gradient), (mean, square)) in
                weights.iter_mut().zip(gradients).zip(moments)
            {
                *mean += RATES[0] * (*gradient - *mean);
                *square += RATES[1] * (*gradient * *gradient - *square);
                // A mean that decays for long would become subnormal, which is very slow.
                *mean = if mean.abs() < 1e-12 { 0.0 } else { *mean };
                let change = *mean * mean_scale / ((*square * square_scale).sqrt() + 1e-3);
                *weight -= step * (change + WEIGHT_DECAY * *weight);
                *gradient = 0.0;
            }
        }
    }
}

pub fn fit(network: &mut Network, samples: &[&Sample], random: &mut Random) {
    let mut adam = Adam { mean: Network::ZERO, square: Network::ZERO, unfilled: [1.0; 2] };
    let mut gradient = Network::ZERO;
    let mut order = Vec::from_iter((0..EPOCHS).flat_map(|_| 0..samples.len()));
    let batches = order.len().div_ceil(BATCH);
    for sweep in 0..SWEEPS {
        let targets = targets(network, samples);
        random.shuffle(&mut order);
        for (number, batch) in order.chunks(BATCH).enumerate() {
            for &index in batch {
                let seen =
                    [FAR, NEAR].get(random.index(BLINKERED_ONE_IN)).map_or(INPUTS, |&end| end);
                let mut features = [0.0; INPUTS];
                features[..seen].copy_from_slice(&samples[index].features[..seen]);
                add_gradient(network, &features, targets[index], &mut gradient);
            }
            // Each sweep ends with small steps, so that the next one's targets are steady.
            let [in_the_sweep, in_the_fit] = [(number, batches), (sweep, SWEEPS)]
                .map(|(done, all)| 1.0 - done as f32 / all as f32);
            adam.step(network, &mut gradient, STEP * in_the_sweep * in_the_fit);
        }
    }
}

#[test]
fn a_fit_learns_which_of_two_features_wins_when_the_other_does_not() {
    use chalklight_analysis::ai::training::{Ending, Link, Prospects};
    let random = &mut Random::new(1);
    let mut sample = |_| {
        let mut features = vec![0.0; INPUTS];
        features[..3].copy_from_slice(&[1.0, random.index(2) as f32, random.index(2) as f32]);
        let link = Link { is_own: features[1] != features[2], reward: 0.0 };
        Sample { features, endings: vec![Ending { features: Vec::new(), link }], link: None }
    };
    let samples = Vec::from_iter((0..30_000).map(&mut sample));
    let mut network = untrained();
    fit(&mut network, &Vec::from_iter(&samples), &mut Random::new(2));
    for Sample { features, endings, .. } in &samples[..20] {
        let win = Prospects::of(&network, features[..].try_into().unwrap()).win;
        assert!((win - f64::from(endings[0].link.is_own)).abs() < 0.1, "{win}");
    }
}
