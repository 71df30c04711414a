//! The library against the plain method: raise levels from 0 until nothing changes.

#[path = "../src/levels/mod.rs"]
#[expect(dead_code, unused_imports, reason = "this tests only the library")]
mod levels;
#[expect(dead_code, reason = "the levels need only a part of it")]
#[path = "../src/stop.rs"]
mod stop;

use levels::{Bound, Constraint, Demands, Level, Library, Shelf};
use proust_term::{Verdict, WrittenType};

const LEVELS: u32 = 12;

fn has_levels(demands: &[&Demands], floor: Bound) -> bool {
    let floors = demands.iter().flat_map(|it| &it.written).map(|it| it.0.at_least(floor));
    let all: Vec<_> = floors.chain(demands.iter().flat_map(|it| it.constraints.clone())).collect();
    let mut levels = [0; LEVELS as usize];
    while levels.iter().all(|level| *level <= LEVELS) {
        let value = |it: Bound| levels[it.level.0 as usize] + u32::from(it.plus_one);
        let is_broken =
            |it: &&Constraint| value(it.when) >= 1 && value(it.high.into()) < value(it.low);
        let Some(broken) = all.iter().find(is_broken) else { return true };
        levels[broken.high.0 as usize] = value(broken.low);
    }
    false
}

#[test]
fn each_verdict_is_that_of_the_proof_and_what_it_rests_on() {
    let mut counts = [0; 3];
    for seed in 0..1500 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let (mut library, mut proofs) = (Library::default(), Vec::<(Shelf, Demands, u32)>::new());
        for index in 0..12 {
            let (mut demands, mut closure) = (Demands::default(), 1 << index);
            for (shelf, _, below) in proofs.iter().filter(|_| rng.u8(..5) == 0) {
                demands.below.push(*shelf);
                closure |= below;
            }
            for _ in 0..rng.u8(..6) {
                let mut bound =
                    || Bound { level: Level(rng.u32(..LEVELS)), plus_one: rng.u8(..4) == 0 };
                let (low, when) = (bound(), bound());
                let when = if rng.bool() { when } else { Bound::ONE };
                demands.constraints.push(Constraint { high: Level(rng.u32(1..LEVELS)), low, when });
            }
            let written = WrittenType { definition: None, span: None };
            demands.written.extend(rng.bool().then(|| (Level(rng.u32(1..LEVELS)), written)));
            let shelf = library.store(demands.clone());
            proofs.push((shelf, demands, closure));
            let all = proofs.iter().zip(0..).filter(|(_, index)| closure >> index & 1 == 1);
            let all: Vec<_> = all.map(|(proof, _)| &proof.1).collect();
            let expected = match (has_levels(&all, Bound::ONE), has_levels(&all, Bound::ZERO)) {
                (true, _) => Verdict::Predicative,
                (_, true) => Verdict::Impredicative,
                _ => Verdict::TypeInType,
            };
            let (verdict, _) = library.solve(shelf, Verdict::Predicative, &|_| Ok(())).unwrap();
            assert_eq!(verdict, expected, "seed {seed}, proof {index}");
            counts[expected as usize] += 1;
        }
    }
    assert!(counts.iter().all(|count| *count > 100), "a verdict is rare: {counts:?}");
}
