//! Times two recognizers in turns, so that noise falls on both alike.

use std::hint::black_box;
use std::time::{Duration, Instant};

use crate::inputs::Workload;

const MOST_ROUNDS: usize = 301;
const FEWEST_ROUNDS: usize = 3;
/// Short calls are repeated until a sample takes this long.
const SAMPLE: Duration = Duration::from_micros(500);
/// How long one comparison may go on, once it has its fewest rounds.
const PATIENCE: Duration = Duration::from_secs(2);

pub struct Contender {
    name: &'static str,
    recognize: Box<dyn Fn(&str) -> bool>,
}

/// One row of a table.
pub struct Comparison {
    pub workload: Workload,
    pub ours: Contender,
    pub peer: Contender,
}

impl Contender {
    pub fn new(name: &'static str, recognize: impl Fn(&str) -> bool + 'static) -> Self {
        Self { name, recognize: Box::new(recognize) }
    }

    /// The time of `passes` over the workload, all of whose inputs are sentences.
    fn time(&self, workload: &Workload, passes: u32) -> Duration {
        let start = Instant::now();
        for _ in 0..passes {
            for input in &workload.inputs {
                assert!(
                    (self.recognize)(black_box(input)),
                    "{} rejects {}",
                    self.name,
                    workload.name
                );
            }
        }
        start.elapsed()
    }

    /// Checks that it can say no, and finds how many passes fill a sample.
    fn calibrate(&self, workload: &Workload) -> u32 {
        for wrong in workload.near_misses {
            assert!(!(self.recognize)(wrong), "{} accepts {wrong:?}", self.name);
        }
        let mut passes = 1;
        while self.time(workload, passes) < SAMPLE {
            passes *= 2;
        }
        passes
    }
}

impl Comparison {
    /// The seconds of a pass, ours and then the peer's. Noise only adds time, so the least counts.
    fn run(&self) -> [f64; 2] {
        let mut sides = [&self.ours, &self.peer]
            .map(|side| (side, side.calibrate(&self.workload), f64::INFINITY));
        let start = Instant::now();
        for round in 0..MOST_ROUNDS {
            if round >= FEWEST_ROUNDS && start.elapsed() > PATIENCE {
                break;
            }
            for (side, passes, least) in &mut sides {
                *least = least
                    .min(side.time(&self.workload, *passes).as_secs_f64() / f64::from(*passes));
            }
        }
        sides.map(|(_, _, least)| least)
    }
}

pub fn print_table(section: &str, comparisons: &[Comparison]) {
    println!(
        "### {section}\n\n| input | ours | MB/s | peer | MB/s | ratio |\n|---|---|--:|---|--:|--:|"
    );
    for comparison @ Comparison { workload, ours, peer } in comparisons {
        let megabytes = workload.inputs.iter().map(String::len).sum::<usize>() as f64 / 1e6;
        let [our_time, peer_time] = comparison.run();
        let [our_rate, peer_rate, ratio] =
            [megabytes / our_time, megabytes / peer_time, peer_time / our_time].map(figure);
        println!(
            "| {} | {} | {our_rate} | {} | {peer_rate} | {ratio} |",
            workload.name, ours.name, peer.name
        );
    }
    println!();
}

/// At least three significant digits.
pub fn figure(value: f64) -> String {
    let decimals = (2.0 - value.log10().floor()).clamp(0.0, 6.0) as usize;
    format!("{value:.decimals$}")
}
