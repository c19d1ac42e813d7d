//! Fill and instructions on the emulated board, against the targets. Each plan must equal the
//! desktop's. `WALLPACK_SAMPLE=N` runs only the first N instances of each set.

use crate::emulator::Emulator;
use crate::jobs;
use crate::support::Folder;

/// With `-icount shift=0`, each instruction takes a nanosecond of a 168 MHz clock.
const TICKS_PER_MILLION_INSTRUCTIONS: f64 = 168_000.0;

struct Set {
    name: &'static str,
    write: fn(&Folder, u32),
    instances: std::ops::RangeInclusive<u32>,
}

const T_120: Set = Set { name: "T 120", write: jobs::thesis, instances: 0..=99 };
const BR: Set = Set { name: "BR1 to BR15", write: jobs::br, instances: 1..=15 };

/// Instructions are in millions.
struct Figures {
    fill: f64,
    /// With the desktop's own memory, if the engine has an end to run to.
    desktop_fill: f64,
    mean_instructions: f64,
    most_instructions: f64,
}

fn measure(set: Set, flags: &str) -> Figures {
    let device = Emulator::counting();
    let sample = std::env::var("WALLPACK_SAMPLE").map_or(usize::MAX, |text| text.parse().unwrap());
    let (mut fills, mut desktop_fills, mut instructions) = (Vec::new(), Vec::new(), Vec::new());
    let fill = |plan: &serde_json::Value| plan["loads"][0]["fill"].as_f64().unwrap();
    for instance in set.instances.take(sample) {
        (set.write)(&device.folder, instance);
        fills.push(fill(&device.solve_on_both(&format!("job.json {flags}"))));
        let ticks = device.folder.json("stats.json")["ticks"].as_f64().unwrap();
        instructions.push(ticks / TICKS_PER_MILLION_INSTRUCTIONS);
        if flags.contains("wall") {
            desktop_fills
                .push(fill(&device.folder.run(&format!("solve job.json {flags} --json")).json()));
        }
    }
    let mean = |numbers: &[f64]| numbers.iter().sum::<f64>() / numbers.len() as f64;
    let figures = Figures {
        fill: mean(&fills),
        desktop_fill: mean(&desktop_fills),
        mean_instructions: mean(&instructions),
        most_instructions: instructions.iter().copied().fold(0.0, f64::max),
    };
    let Figures { fill, mean_instructions: mean, most_instructions: most, .. } = figures;
    let (name, count, stack) = (set.name, fills.len(), &device.folder.json("stats.json")["stack"]);
    println!("| {name} ({count}) | `{flags}` | {fill:.2} | {mean:.1} | {most:.1} | {stack} |");
    device.assert_healthy();
    figures
}

fn assert_block_reaches(set: Set, flags: &str, least_fill: f64) {
    let Figures { fill, most_instructions, .. } = measure(set, flags);
    assert!(
        most_instructions <= 1000.0,
        "{most_instructions:.0} million instructions is over 1,000"
    );
    assert!(fill >= least_fill, "a fill of {fill:.2} is under {least_fill}");
}

#[test]
#[ignore = "a benchmark, and needs QEMU"]
fn wall_on_t_120() {
    let Figures { fill, desktop_fill, mean_instructions, .. } = measure(T_120, "--engine wall");
    assert_eq!(fill, desktop_fill);
    assert!(mean_instructions <= 60.0, "{mean_instructions:.1} million instructions is over 60");
}

#[test]
#[ignore = "a benchmark, and needs QEMU"]
fn block_on_br() {
    assert_block_reaches(BR, "--engine block", 93.0);
}

#[test]
#[ignore = "a benchmark, and needs QEMU"]
fn block_on_br_with_support() {
    assert_block_reaches(BR, "--engine block --support 100", 90.5);
}

#[test]
#[ignore = "a benchmark, and needs QEMU"]
fn block_on_t_120() {
    assert_block_reaches(T_120, "--engine block", 93.5);
}
