//! How built pallets go into containers, and onto paper.

use calamine::Reader;
use serde_json::{Value, json};
use wallpack_planner::{
    Engine, Input, Job, JobOptions, OutputFormat, Resumption, Search, SearchOptions, Settings,
};

use super::{
    ITERATIONS, cartons, counts, eur, list, number, order, pallets, planned, read, reasons, saved,
    solved, with,
};

const MODULE: [i64; 3] = [600, 400, 400];

fn pallets_in_each_load(plan: &Value) -> Vec<usize> {
    list(&plan["loads"]).iter().map(|load| list(&load["pallets"]).len()).collect()
}

#[test]
fn presets_take_the_numbers_of_pallets_that_the_trade_knows() {
    let list = "Length (mm),Width (mm),Height (mm),Quantity\n600,400,400,1056\n";
    let plan = |container, goal| {
        let options = JobOptions::new().pallet("pallet-eur").unwrap().set("goal", goal).unwrap();
        let job = Job::read(Input::bytes("list", list), &options.container(container).unwrap());
        saved(&planned(&job.unwrap(), ITERATIONS))
    };
    assert!(counts(&plan("trailer-13.6", "fill")).len() >= 33);
    assert_eq!(counts(&plan("20ft", "fill")), [16; 11]);
    let all = plan("trailer-13.6", "all");
    assert_eq!((counts(&all), pallets_in_each_load(&all).len()), (vec![16; 66], 2));
}

#[test]
fn pallets_are_built_lower_if_stacking_them_saves_a_truck() {
    let job = |stackable| {
        let pallets = [with(eur(), json!({"stackable": stackable}))];
        with(order(&[cartons([600, 400, 290], 1000)]), json!({"pallets": pallets}))
    };
    assert_eq!(pallets_in_each_load(&solved(&job(false))).len(), 2);
    assert_eq!(pallets_in_each_load(&solved(&job(true))), [63]);
}

#[test]
fn a_pallet_carries_only_what_its_cartons_can() {
    let van = json!({"length": 1200, "width": 800, "height": 2000});
    let pallet = with(eur(), json!({"height": 1000, "stackable": true, "tare": 20}));
    // The pallet above weighs 100, so a carton of the lowest layer carries 35.
    for (max_load, loads) in [(35, 1), (34, 2)] {
        let job = order(&[with(cartons(MODULE, 16), json!({"max_load": max_load}))]);
        let plan = solved(&with(job, json!({"containers": [van], "pallets": [pallet]})));
        assert_eq!(list(&plan["loads"]).len(), loads);
    }
}

#[test]
fn pallets_pass_the_door() {
    let door = json!({"door": {"width": 2400, "height": 1400}});
    let job =
        with(order(&[cartons(MODULE, 24)]), json!({"containers": [with(super::trailer(), door)]}));
    assert_eq!(counts(&solved(&job)), [12, 12]);
}

#[test]
fn part_of_a_pallet_uses_what_the_others_and_their_tares_leave_of_the_payload() {
    let van = with(super::trailer(), json!({"payload": 369}));
    let plan =
        solved(&with(order(&[cartons(MODULE, 32)]), json!({"containers": [van], "goal": "fill"})));
    assert_eq!(
        (number(&plan["loads"][0], "weight"), reasons(&plan)),
        (360.0, vec!["over the payload"])
    );
}

#[test]
fn a_part_load_stands_in_one_block() {
    let boxes = (1..=12)
        .map(|own| with(cartons([1200, 800, 1000 + 50 * own], 1), json!({"weight": 60 * own})));
    let plan = solved(&order(&Vec::from_iter(boxes)));
    let each = pallets(&plan).into_iter().map(|(own, _)| [number(own, "x"), number(own, "length")]);
    let mut spans = Vec::from_iter(each.map(|[x, length]| [x as u32, (x + length) as u32]));
    spans.sort_unstable();
    let reach = |reach, &[start, end]: &[u32; 2]| (start <= reach).then_some(end.max(reach));
    assert!(spans.iter().try_fold(spans[0][0], reach).is_some(), "{spans:?}");
}

#[test]
fn loose_boxes_go_straight_in() {
    let plan =
        solved(&order(&[with(cartons(MODULE, 3), json!({"loose": true})), cartons(MODULE, 5)]));
    let boxes = list(&plan["loads"][0]["placements"]);
    assert_eq!((boxes.len(), counts(&plan)), (8, vec![5]));
    assert!(boxes.iter().all(|own| own["pallet"].is_null() == (own["box"] == 0)));
}

#[test]
fn the_pallet_that_suits_the_cartons_is_chosen() {
    let decks = [eur(), with(eur(), json!({"width": 1000}))];
    let plan = solved(&with(order(&[cartons([600, 500, 400], 32)]), json!({"pallets": decks})));
    assert_eq!(Vec::from_iter(pallets(&plan).iter().map(|(own, _)| &own["pallet"])), [1, 1]);
}

#[test]
fn a_load_under_way_keeps_its_whole_pallets() {
    let old = planned(&read(&order(&[cartons(MODULE, 600)])), ITERATIONS);
    let resumed = |loaded| {
        let resumption = Resumption::new(old.clone(), loaded, &JobOptions::new()).unwrap();
        Search::resume(&resumption.missing("next", 8).unwrap(), &SearchOptions::new())
    };
    let (before, first) = (saved(&old), counts(&saved(&old))[0]);
    let kept = pallets(&before)[..3].iter().map(|(_, own)| own.len()).sum::<usize>();
    let mut search = resumed(kept).unwrap();
    search.run(ITERATIONS);
    let after = saved(&search.plan().unwrap());
    assert_eq!(pallets(&after)[..3], pallets(&before)[..3]);
    assert_eq!(counts(&after), [first; 37]);
    let refusal = resumed(kept + 1).unwrap_err().to_string();
    assert!(refusal.contains(&format!("part of a pallet; give {kept} or")), "{refusal}");
}

#[test]
fn contradictions_name_the_field() {
    for (fault, field) in [
        (json!({"deck": 1800}), "pallets[0].deck"),
        (json!({"overhang": 401}), "pallets[0].overhang"),
        (json!({"quantity": 0}), "pallets[0].quantity"),
        (json!({"tare": -1}), "pallets[0].tare"),
        (json!({"payload": 0}), "pallets[0].payload"),
    ] {
        let job = with(order(&[cartons(MODULE, 1)]), json!({"pallets": [with(eur(), fault)]}));
        let error =
            Job::read(Input::bytes("job", job.to_string()), &JobOptions::new()).unwrap_err();
        assert!(error.to_string().contains(field), "{error}");
    }
}

#[test]
fn the_wall_engine_refuses_pallets_by_name() {
    let mut settings = Settings::default();
    settings.engine = Engine::Wall;
    let job = read(&order(&[cartons(MODULE, 1)]));
    let refusal = Search::new(&job, &SearchOptions::new().settings(settings)).unwrap_err();
    assert!(refusal.to_string().contains("cannot honour `pallets`"));
}

#[test]
fn papers_show_equal_pallets_once() {
    let tins = with(cartons([400, 200, 400], 48 * 30 + 5), json!({"name": "<Tins>"}));
    let plan = planned(&read(&order(&[tins])), ITERATIONS);
    let text = |format| String::from_utf8(plan.render(format).unwrap()).unwrap();
    let page = text(OutputFormat::Html);
    assert_eq!(page.matches("class=\"load pallet\"").count(), 2);
    for shown in ["Build 30, on 1200 × 800 mm", "Layers 1, 3", "Layers 2, 4", "31 pallets"] {
        assert!(page.contains(shown), "{shown}");
    }
    assert!(!page.contains("<Tins>"));
    assert!(
        plan.summary().starts_with("Loaded 1445 of 1445 boxes, with 31 pallets, into 1 container.")
    );
    let list = text(OutputFormat::Csv);
    assert!(list.lines().next().unwrap().ends_with(",barcode,pallet,pallet_sheet"));
    assert!(list.lines().last().unwrap().contains(",,31,"));
    let book = plan.render(OutputFormat::Xlsx).unwrap();
    let mut book = calamine::Xlsx::new(std::io::Cursor::new(book)).unwrap();
    let mut rows = |name| book.worksheet_range(name).unwrap().height() - 1;
    assert_eq!([rows("Pallets"), rows("Pallet building")], [31, 53]);
}
