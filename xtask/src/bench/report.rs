//! Samples as rows of Markdown tables. A ratio is the median over the pairs of runs, and its spread
//! is their lower and upper quartile.

use std::fmt;

use super::catalogue::Group;
use super::contender::Sample;

/// What a ratio must reach.
#[derive(Clone, Copy)]
pub(super) enum Bar {
    AtMost(f64),
    AtLeast(f64),
}

impl Bar {
    fn holds(self, ratio: f64) -> bool {
        match self {
            Bar::AtMost(most) => ratio <= most,
            Bar::AtLeast(least) => ratio >= least,
        }
    }
}

impl fmt::Display for Bar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Bar::AtMost(most) => write!(f, "≤ {most}"),
            Bar::AtLeast(least) => write!(f, "≥ {least}"),
        }
    }
}

/// The runs of two contenders, in pairs.
pub(super) struct Duel(pub(super) Vec<[Sample; 2]>);

impl Duel {
    pub(super) fn time(&self, name: &str, bar: Option<Bar>) -> Row {
        let [low, ratio, high] = self.ratios(|sample| sample.time);
        let [_, cpu, _] = self.ratios(|sample| sample.cpu);
        let sides = self.medians(|sample| sample.time).map(seconds);
        Row { sides, spread: Some([low, high]), cpu: Some(cpu), ..Row::ratio(name, ratio, bar) }
    }

    pub(super) fn memory(&self, name: &str, bar: Option<Bar>) -> Row {
        Row::memory(&format!("{name}, memory"), self.medians(|sample| sample.memory), bar)
    }

    fn ratios(&self, cost: fn(&Sample) -> f64) -> [f64; 3] {
        quartiles(self.0.iter().map(|[first, second]| cost(first) / cost(second)))
    }

    fn medians(&self, cost: fn(&Sample) -> f64) -> [f64; 2] {
        [0, 1].map(|side| quartiles(self.0.iter().map(|pair| cost(&pair[side])))[1])
    }
}

pub(super) struct Row {
    name: String,
    is_memory: bool,
    sides: [String; 2],
    ratio: f64,
    spread: Option<[f64; 2]>,
    cpu: Option<f64>,
    bar: Option<Bar>,
}

impl Row {
    pub(super) fn time(name: &str, sides: [f64; 2], bar: Option<Bar>) -> Row {
        Row { sides: sides.map(seconds), ..Row::ratio(name, sides[0] / sides[1], bar) }
    }

    pub(super) fn memory(name: &str, sides: [f64; 2], bar: Option<Bar>) -> Row {
        let ratio = sides[0] / sides[1];
        Row { is_memory: true, sides: sides.map(bytes), ..Row::ratio(name, ratio, bar) }
    }

    fn ratio(name: &str, ratio: f64, bar: Option<Bar>) -> Row {
        let (name, sides) = (name.to_owned(), <_>::default());
        Row { name, is_memory: false, sides, ratio, spread: None, cpu: None, bar }
    }

    fn mean(name: &str, rows: &[&Row], bar: Option<Bar>) -> Row {
        Row::ratio(name, geometric_mean(rows.iter().map(|row| row.ratio)), bar)
    }

    fn misses(&self) -> bool {
        self.bar.is_some_and(|bar| !bar.holds(self.ratio))
    }

    fn cells(&self) -> [String; 7] {
        let [first, second] = self.sides.clone();
        let spread = self.spread.map(|ends| ends.map(digits).join("–"));
        let bar =
            self.bar.map(|bar| format!("{bar}{}", if self.misses() { " MISSED" } else { "" }));
        let [spread, cpu, bar] = [spread, self.cpu.map(digits), bar].map(Option::unwrap_or_default);
        [self.name.clone(), first, second, digits(self.ratio), spread, cpu, bar]
    }
}

#[derive(Default)]
pub(super) struct Report {
    misses: Vec<String>,
}

impl Report {
    pub(super) fn print(&mut self, group: &Group, mut rows: Vec<Row>) {
        // A mean over some of the inputs would not be the figure that the bar is about.
        let (memory, time): (Vec<_>, Vec<_>) = rows.iter().partition(|row| row.is_memory);
        let means: Vec<_> = [("geometric mean", time), ("geometric mean, memory", memory)]
            .into_iter()
            .filter(|(_, rows)| group.mean.is_some() && rows.len() == (group.members)().len())
            .map(|(name, rows)| Row::mean(name, &rows, group.mean))
            .collect();
        rows.extend(means);
        let misses = rows.iter().filter(|row| row.misses());
        self.misses.extend(misses.map(|row| format!("{}/{}", group.name, row.name)));

        let [first, second] = group.sides;
        let header = [group.name, first, second, "Ratio", "Spread", "CPU ratio", "Bar"];
        let mut table = vec![header.map(String::from), ["---"; 7].map(String::from)];
        table.extend(rows.iter().map(Row::cells));
        let width = |column: usize| table.iter().map(|row| row[column].chars().count()).max();
        println!("\n{}\n", group.title);
        for row in &table {
            for (column, cell) in row.iter().enumerate() {
                print!("| {cell:0$} ", width(column).unwrap_or(0));
            }
            println!("|");
        }
    }

    /// Prints the verdict, and returns how many rows missed their bar.
    pub(super) fn finish(self) -> usize {
        match self.misses.as_slice() {
            [] => println!("\nEvery bar holds."),
            misses => println!("\nMissed: {}.", misses.join("; ")),
        }
        self.misses.len()
    }
}

/// The lower quartile, the median and the upper quartile of at least one value.
pub(super) fn quartiles(values: impl Iterator<Item = f64>) -> [f64; 3] {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    [0.25, 0.5, 0.75].map(|share| {
        let at = share * (values.len() - 1) as f64;
        let (below, above) = (values[at.floor() as usize], values[at.ceil() as usize]);
        below + (above - below) * at.fract()
    })
}

fn geometric_mean(values: impl Iterator<Item = f64>) -> f64 {
    let logarithms: Vec<f64> = values.map(f64::ln).collect();
    (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp()
}

fn seconds(seconds: f64) -> String {
    format!("{} ms", digits(seconds * 1e3))
}

fn bytes(bytes: f64) -> String {
    format!("{} MB", digits(bytes / 1e6))
}

/// Three significant digits, or all that are before the point.
fn digits(value: f64) -> String {
    let decimals = (2.0 - value.log10().floor()).clamp(0.0, 4.0) as usize;
    format!("{value:.decimals$}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_disturbed_pair_moves_neither_ratio_nor_verdict() {
        let sample = |time| Sample { time, cpu: time, memory: 1.0 };
        let times = [[0.1, 0.2], [0.2, 0.4], [9.0, 0.2], [0.1, 0.25], [0.12, 0.2]];
        let duel = Duel(times.map(|pair| pair.map(sample)).to_vec());
        assert_eq!(
            duel.time("x", Some(Bar::AtMost(0.5))).cells(),
            ["x", "120 ms", "200 ms", "0.500", "0.500–0.600", "0.500", "≤ 0.5"]
        );
        assert!(duel.time("x", Some(Bar::AtLeast(0.6))).misses());
    }

    #[test]
    fn the_mean_of_half_and_double_is_one() {
        let rows = [Row::ratio("a", 0.5, None), Row::ratio("b", 2.0, None)];
        assert_eq!(digits(Row::mean("mean", &rows.each_ref(), None).ratio), "1.00");
    }
}
