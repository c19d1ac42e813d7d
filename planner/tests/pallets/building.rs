//! How cartons are stacked on a pallet.

use serde_json::{Value, json};

use super::{cartons, counts, eur, list, number, order, pallets, reasons, solved, with};

const MODULE: [i64; 3] = [600, 400, 400];

fn on(pallet: Value, boxes: &[Value]) -> Value {
    with(order(boxes), json!({"pallets": [with(eur(), pallet)]}))
}

/// The footprints of the cartons at one height.
fn layer(cartons: &[&Value], z: f64) -> Vec<[f64; 4]> {
    let own = cartons.iter().filter(|carton| number(carton, "z") == z);
    own.map(|carton| ["x", "y", "length", "width"].map(|key| number(carton, key))).collect()
}

#[test]
fn whole_pallets_of_one_kind_come_first_and_the_rest_is_mixed() {
    let plan = solved(&order(&[cartons(MODULE, 36), cartons([400, 300, 200], 70)]));
    assert_eq!(counts(&plan), [64, 16, 16, 10]);
}

#[test]
fn kinds_of_one_size_share_full_pallets() {
    let boxes = (1..=8).map(|weight| with(cartons(MODULE, 6), json!({"weight": weight})));
    assert_eq!(counts(&solved(&order(&Vec::from_iter(boxes)))), [16; 3]);
}

#[test]
fn a_few_cartons_lie_in_low_layers_in_the_middle_of_the_deck() {
    let plan = solved(&order(&[cartons([500, 350, 400], 6)]));
    let [(pallet, own)] = &pallets(&plan)[..] else { panic!("one pallet") };
    assert_eq!([number(pallet, "height"), number(pallet, "weight")], [944.0, 85.0]);
    assert_eq!([layer(own, 144.0).len(), layer(own, 544.0).len()], [4, 2]);
    let margin =
        layer(own, 144.0).iter().map(|[x, ..]| x - number(pallet, "x")).fold(1e9, f64::min);
    assert_eq!(margin, if number(pallet, "length") == 1200.0 { 100.0 } else { 50.0 });
}

#[test]
fn heavy_cartons_go_below_light_ones() {
    let light = with(cartons(MODULE, 8), json!({"weight": 2}));
    let heavy = with(cartons([400, 300, 250], 16), json!({"weight": 20}));
    let plan = solved(&order(&[light, heavy]));
    let [(pallet, own)] = &pallets(&plan)[..] else { panic!("one pallet") };
    assert_eq!(number(pallet, "height"), 1444.0);
    assert!(own.iter().all(|carton| (carton["box"] == 1) == (number(carton, "z") < 644.0)));
}

#[test]
fn alternate_layers_interlock_when_that_costs_no_carton() {
    let plan = solved(&order(&[cartons([400, 200, 400], 48)]));
    let [(_, own)] = &pallets(&plan)[..] else { panic!("one pallet") };
    let layers = [144.0, 544.0, 944.0, 1344.0].map(|z| layer(own, z));
    assert!(layers[0] != layers[1] && layers[0] == layers[2] && layers[1] == layers[3]);
    // Turned, a layer of these would have three.
    let plan = solved(&order(&[cartons(MODULE, 16)]));
    let [(_, own)] = &pallets(&plan)[..] else { panic!("one pallet") };
    assert_eq!(layer(own, 144.0), layer(own, 544.0));
}

#[test]
fn layers_with_gaps_interlock_only_if_support_allows() {
    for (support, interlocks) in [(100, false), (75, true)] {
        let job =
            with(order(&[cartons([380, 250, 800], 18)]), json!({"rules": {"support": support}}));
        let plan = solved(&job);
        let [(_, own)] = &pallets(&plan)[..] else { panic!("one pallet") };
        assert_eq!(layer(own, 144.0) != layer(own, 944.0), interlocks, "{support}");
    }
}

#[test]
fn each_limit_of_a_carton_or_a_pallet_ends_a_stack() {
    let limited = |limit| solved(&order(&[with(cartons(MODULE, 24), limit)]));
    assert_eq!(counts(&limited(json!({}))), [16, 8]);
    assert_eq!(counts(&limited(json!({"max_layers": 3}))), [12, 12]);
    assert_eq!(counts(&limited(json!({"max_load": 10}))), [8; 3]);
    assert_eq!(counts(&limited(json!({"stackable": false}))), [4; 6]);
    assert_eq!(counts(&limited(json!({"floor_only": true}))), [4; 6]);
    assert_eq!(counts(&limited(json!({"weight": 100}))), [10, 10, 4]);
    assert_eq!(counts(&solved(&on(json!({"height": 1743}), &[cartons(MODULE, 24)]))), [12, 12]);
}

#[test]
fn a_pallet_has_one_stop_and_no_separated_classes() {
    let two = |first, second| [with(cartons(MODULE, 4), first), with(cartons(MODULE, 3), second)];
    assert_eq!(counts(&solved(&order(&two(json!({"stop": 1}), json!({"stop": 2}))))), [4, 3]);
    let rules = json!({"rules": {"separate": [{"classes": ["food", "bleach"], "gap": 500}]}});
    let classes = |second| with(order(&two(json!({"class": "food"}), second)), rules.clone());
    assert_eq!(counts(&solved(&classes(json!({"class": "bleach"})))), [4, 3]);
    assert_eq!(counts(&solved(&classes(json!({"class": "toys"})))), [7]);
}

#[test]
fn overhang_is_used_only_where_it_gains() {
    let job = |size, overhang| on(json!({"overhang": overhang}), &[cartons(size, 16)]);
    assert_eq!(counts(&solved(&job([610, 410, 400], 0))), [8, 8]);
    for (size, area) in [([610, 410, 400], 1220.0 * 820.0), (MODULE, 1200.0 * 800.0)] {
        let plan = solved(&job(size, 25));
        let [(pallet, _)] = &pallets(&plan)[..] else { panic!("one pallet") };
        assert_eq!(number(pallet, "length") * number(pallet, "width"), area);
    }
}

#[test]
fn a_carton_that_may_not_turn_turns_its_pallet() {
    let plan = solved(&order(&[with(cartons([700, 1100, 400], 4), json!({"turn": false}))]));
    let [(pallet, own)] = &pallets(&plan)[..] else { panic!("one pallet") };
    assert_eq!([number(pallet, "length"), number(own[0], "length")], [800.0, 700.0]);
}

#[test]
fn drums_nest_on_a_pallet() {
    let drums = with(cartons([280, 280, 900], 11), json!({"shape": "cylinder"}));
    assert_eq!(counts(&solved(&order(&[drums]))), [11]);
}

#[test]
fn cartons_that_no_pallet_takes_say_why() {
    let heavy = with(cartons(MODULE, 1), json!({"weight": 1001}));
    let boxes = [cartons([1300, 400, 400], 1), heavy, cartons(MODULE, 17)];
    let plan = solved(&on(json!({"quantity": 1}), &boxes));
    let expected = ["too large for the pallet", "too heavy for the pallet", "no pallet left"];
    assert_eq!(reasons(&plan), expected);
}

#[test]
fn scarce_pallets_go_to_the_highest_priority() {
    let urgent = with(cartons([400, 300, 400], 3), json!({"priority": 1}));
    let plan = solved(&on(json!({"quantity": 1}), &[cartons(MODULE, 16), urgent]));
    assert!(list(&plan["left"]).iter().all(|left| left["box"] == 0));
    assert_eq!(counts(&plan), [17]);
}

#[test]
fn a_container_without_walls_is_built_like_a_pallet() {
    let deck = json!({"length": 1200, "width": 800, "height": 1800, "walls": false});
    let plan = solved(&json!({"containers": [deck], "boxes": [cartons([400, 200, 400], 30)]}));
    let own = Vec::from_iter(list(&plan["loads"][0]["placements"]));
    assert!(own.is_sorted_by_key(|carton| number(carton, "z")));
    let layers = [0.0, 400.0, 800.0].map(|z| layer(&own, z));
    assert_eq!(layers.each_ref().map(Vec::len), [12, 12, 6]);
    assert_ne!(layers[0], layers[1]);
}
