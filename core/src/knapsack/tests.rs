use std::vec::Vec;
use std::{env, fs, vec};

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn numbered(pairs: impl IntoIterator<Item = (u64, u32)>) -> Vec<Item> {
    pairs.into_iter().zip(0..).map(|((profit, weight), id)| Item::new(id, profit, weight)).collect()
}

/// Solves, and checks that the items are only reordered and the choice is what it claims to be.
fn solve_checked(items: &[Item], capacity: u32, states: usize) -> Solution {
    let mut reordered = items.to_vec();
    let solution = solve(&mut reordered, capacity, &mut vec![State::default(); states]).unwrap();
    let chosen = &reordered[..solution.chosen];
    assert_eq!(total_profit(chosen), solution.profit);
    assert!(chosen.iter().map(|item| u64::from(item.weight)).sum::<u64>() <= capacity.into());
    reordered.sort_by_key(|item| item.id);
    assert_eq!(reordered, items);
    solution
}

fn brute_force(items: &[Item], capacity: u32) -> u64 {
    let Some((first, rest)) = items.split_first() else { return 0 };
    let with =
        capacity.checked_sub(first.weight).map(|room| brute_force(rest, room) + first.profit);
    brute_force(rest, capacity).max(with.unwrap_or(0))
}

fn by_table(items: &[Item], capacity: u32) -> u64 {
    let mut best = vec![0; capacity as usize + 1];
    for item in items {
        for room in (item.weight as usize..best.len()).rev() {
            best[room] = best[room].max(best[room - item.weight as usize] + item.profit);
        }
    }
    best[capacity as usize]
}

/// Profits that follow the weights closely make cores wider than a state's memory.
fn correlated() -> impl Strategy<Value = Vec<Item>> {
    (prop::collection::vec((1..60_u32, 0..3_u64), 0..250), 0..20_u64).prop_map(|(draws, bonus)| {
        numbered(
            draws.iter().map(|&(half, noise)| (u64::from(half) * 20 + bonus + noise, half * 2)),
        )
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1997),
        failure_persistence: None,
        ..ProptestConfig::with_cases(600)
    })]

    #[test]
    fn agrees_with_brute_force(
        pairs in prop::collection::vec((0..40_u64, 0..30_u32), 0..14),
        capacity in 0..150_u32,
    ) {
        let items = numbered(pairs);
        let solution = solve_checked(&items, capacity, 4 * capacity as usize + 2);
        prop_assert_eq!((solution.profit, solution.proven), (brute_force(&items, capacity), true));
    }

    #[test]
    fn agrees_with_brute_force_at_the_limits(
        pairs in prop::collection::vec((0..1_u64 << 59, 0..=MAX_CAPACITY / 2), 0..14),
    ) {
        let items = numbered(pairs);
        let solution = solve_checked(&items, MAX_CAPACITY, 1 << 12);
        prop_assert_eq!(solution.profit, brute_force(&items, MAX_CAPACITY));
    }

    #[test]
    fn agrees_with_a_table_on_wide_cores(items in correlated(), capacity in 0..3000_u32) {
        let solution = solve_checked(&items, capacity, 4 * capacity as usize + 2);
        prop_assert_eq!((solution.profit, solution.proven), (by_table(&items, capacity), true));
    }

    #[test]
    fn claims_no_proof_that_it_lacks(
        items in correlated(),
        capacity in 0..3000_u32,
        states in 0..40_usize,
    ) {
        let solution = solve_checked(&items, capacity, states);
        prop_assert!(!solution.proven || solution.profit == by_table(&items, capacity));
    }
}

#[test]
fn a_full_buffer_gives_an_unproven_choice() {
    let items = numbered((0..40).map(|index| (110 + index * 14, 100 + index as u32 * 14)));
    let (cramped, roomy) = (solve_checked(&items, 3001, 4), solve_checked(&items, 3001, 9000));
    assert!(!cramped.proven && roomy.proven);
    assert!((2500..=roomy.profit).contains(&cramped.profit));
}

#[test]
fn numbers_past_the_limits_are_refused() {
    let too_much = MAX_CAPACITY + 1;
    assert_eq!(solve(&mut [], too_much, &mut []), Err(KnapsackError::Capacity(too_much)));
    let mut items = numbered([(1 << 62, 1), (1 << 62, 1)]);
    assert_eq!(solve(&mut items, 1, &mut []), Err(KnapsackError::TotalProfit(1 << 63)));
}

#[test]
#[ignore = "needs Pisinger's instances in WALLPACK_SHARED_DATA"]
fn shared_data_optima_are_found() {
    let folder = env::var("WALLPACK_SHARED_DATA").expect("WALLPACK_SHARED_DATA is not set");
    let read = |name: &str| fs::read_to_string(std::format!("{folder}/knapsack/{name}")).unwrap();
    let optima = read("optima.csv");
    let optima: Vec<_> = optima.lines().skip(1).filter_map(|line| line.split_once(',')).collect();
    assert_eq!(optima.len(), 21);
    for (name, optimum) in optima {
        let numbers: Vec<u32> = read(name).split_whitespace().map(|n| n.parse().unwrap()).collect();
        let pairs = numbers[2..].chunks(2).take(numbers[0] as usize);
        let items = numbered(pairs.map(|pair| (pair[0].into(), pair[1])));
        let solution = solve_checked(&items, numbers[1], 1 << 16);
        assert_eq!((solution.profit, solution.proven), (optimum.parse().unwrap(), true), "{name}");
    }
}
