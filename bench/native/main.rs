//! Reads the name of a row from each line. Answers with the mean microseconds of each library that
//! has the row, over one turn.

mod rows;

use std::io::stdin;
use std::time::{Duration, Instant};

const TURN: Duration = Duration::from_millis(10);

fn main() {
    let rows = rows::all();
    for line in stdin().lines() {
        let name = line.unwrap();
        let times = rows.iter().filter(|(row, _)| *row == name).map(|(_, run)| {
            let (start, mut count) = (Instant::now(), 0);
            while start.elapsed() < TURN {
                run(count % rows::INPUTS);
                count += 1;
            }
            start.elapsed().as_secs_f64() * 1e6 / count as f64
        });
        println!("{:?}", times.collect::<Vec<_>>());
    }
}
