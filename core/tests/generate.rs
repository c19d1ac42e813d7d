//! The generators against the published instances.

use std::path::Path;

use wallpack_core::generate::{BrInstance, GenerateError, ThesisRecipe, ThesisRng};
use wallpack_core::limits::{MAX_BOXES, MAX_LENGTH};
use wallpack_core::{BoxKind, Percent, Side, Size};

fn recipe(shortest_side: u32, volume_percent: u32, types: u32) -> ThesisRecipe {
    let mut recipe = ThesisRecipe::default();
    recipe.shortest_side = shortest_side;
    recipe.volume_percent = volume_percent;
    recipe.types = types;
    recipe
}

fn draw(recipe: ThesisRecipe, seed: u32) -> Result<Vec<BoxKind>, GenerateError> {
    recipe.boxes(ThesisRng::new(seed), &mut [Size::default(); 10])?.collect()
}

/// A kind as the OR-Library lists it: each side and its flag, then the quantity.
fn row(kind: &BoxKind) -> Vec<u32> {
    let sides = Side::ALL.map(|side| [kind.size.side(side), kind.vertical.contains(side).into()]);
    sides.into_iter().flatten().chain([kind.quantity]).collect()
}

fn shared_file(name: &str) -> String {
    let folder = std::env::var_os("WALLPACK_SHARED_DATA").expect("WALLPACK_SHARED_DATA is not set");
    std::fs::read_to_string(Path::new(&folder).join(name)).unwrap()
}

#[test]
fn thesis_seeds_give_the_published_boxes() {
    let instances = [0, 1, 2, 3, 4].map(|seed| draw(recipe(10, 120, 0), seed).unwrap());
    assert_eq!(instances.each_ref().map(Vec::len), [50, 48, 45, 54, 49]);
    assert_eq!(instances[0][0].size, Size { width: 28, height: 17, length: 45 });
}

#[test]
fn one_type_gives_equal_boxes_just_past_the_volume() {
    let boxes = draw(recipe(10, 90, 1), 0).unwrap();
    assert!(boxes.iter().all(|kind| kind.size == Size::new(45, 28, 17)));
    assert_eq!(boxes.len(), 900_000 / (45 * 28 * 17) + 1);
}

#[test]
fn sides_cover_a_range_wider_than_one_draw() {
    let mut wide = recipe(1, 1_000, 0);
    wide.container = Size::new(MAX_LENGTH, MAX_LENGTH, MAX_LENGTH);
    wide.longest_side = MAX_LENGTH;
    assert!(draw(wide, 0).unwrap().iter().any(|kind| kind.size.length > MAX_LENGTH / 2));
}

#[test]
fn the_first_br1_instance_is_the_published_one() {
    let instance = BrInstance::published(1, 1).unwrap();
    let rows: Vec<_> = instance.job().boxes.iter().map(row).collect();
    let published =
        [[108, 0, 76, 0, 30, 1, 40], [110, 0, 43, 1, 25, 1, 33], [92, 1, 81, 1, 55, 1, 39]];
    assert_eq!(rows, published);
    assert_eq!(instance.job().rules.support, Percent::ZERO);
}

#[test]
fn br_classes_take_any_generator() {
    for class in 0..=BrInstance::LAST_CLASS {
        BrInstance::draw(class, ThesisRng::new(class)).unwrap().job().validate().unwrap();
    }
}

#[test]
fn bad_parameters_are_named() {
    let thesis = |recipe| draw(recipe, 0).unwrap_err().to_string();
    assert_eq!(thesis(recipe(0, 120, 0)), "the shortest side is 0, but must be from 1 to 2000000");
    assert!(thesis(recipe(51, 120, 0)).starts_with("the longest side is 50, but must be from 51"));
    assert!(thesis(recipe(1, 0, 0)).starts_with("the percentage of volume is 0"));
    assert_eq!(thesis(recipe(1, 90, 11)), "the recipe needs room for 11 types of box, but has 10");
    let br = |class, instance| BrInstance::published(class, instance).unwrap_err().to_string();
    assert_eq!(br(16, 1), "the BR class is 16, but must be from 0 to 15");
    assert_eq!(br(1, 0), "the BR instance is 0, but must be from 1 to 100");
}

#[test]
fn tiny_boxes_end_in_an_error() {
    let mut tiny = recipe(1, 120, 0);
    tiny.longest_side = 1;
    let last = tiny.boxes(ThesisRng::new(0), &mut []).unwrap().last();
    assert_eq!(last, Some(Err(GenerateError::TooManyBoxes { most: MAX_BOXES })));
}

#[test]
#[ignore = "needs the reference data in WALLPACK_SHARED_DATA"]
fn shared_data_thesis_instances_match() {
    let table = shared_file("thesis/instances.csv");
    assert_eq!(table.lines().count(), 1 + 1_700);
    for line in table.lines().skip(1) {
        let cells: Vec<u32> = line.split(',').take(7).map(|cell| cell.parse().unwrap()).collect();
        let [shortest, percent, types, seed, count, left, loaded] = cells.try_into().unwrap();
        let boxes = draw(recipe(shortest, percent, types), seed).unwrap();
        assert_eq!(boxes.len(), count as usize, "{line}");
        let volume: u64 = boxes.iter().map(|kind| kind.size.volume()).sum();
        assert_eq!(volume == u64::from(loaded), left == 0, "{line}");
    }
}

#[test]
#[ignore = "needs the reference data in WALLPACK_SHARED_DATA"]
fn shared_data_br_files_match() {
    for (class, name) in [(0, "BR0"), (1, "thpack1"), (7, "thpack7"), (15, "BR15")] {
        let mut generated = vec![BrInstance::PER_CLASS];
        for number in 1..=BrInstance::PER_CLASS {
            let instance = BrInstance::published(class, number).unwrap();
            let job = instance.job();
            generated.extend([number, 2_502_405 + 100 * number]);
            generated.extend(job.containers[0].size.to_array());
            generated.push(job.boxes.len() as u32);
            for (kind, number) in job.boxes.iter().zip(1..) {
                generated.push(number);
                generated.extend(row(kind));
            }
        }
        let text = shared_file(&format!("or-library/{name}.txt"));
        let published = text.split_whitespace().map(|word| word.parse::<u32>().unwrap());
        assert!(published.eq(generated), "{name} differs");
    }
}
