//! A load, scanned through the second serial port.

use serde_json::{Value, json};

use crate::emulator::Emulator;
use crate::jobs::{self, placements, with_check_digit};

const EAN_13: &str = "4012345678901";
const EAN_8: &str = "96385074";
const UPC: &str = "036000291452";
const SHIPPING_UNIT: &str = "340123450000000017";

/// Sends a plan of boxes in a row. Each run of them has a height of its own, so that it cannot take
/// another's place, and is a name, a barcode and a count.
fn load_row(device: &Emulator, runs: &[(&str, Option<&str>, u32)]) {
    let boxes = runs.iter().zip(10..).map(|(&(name, barcode, quantity), height)| {
        let mut kind =
            json!({"name": name, "length": 10, "width": 10, "height": height, "quantity": quantity});
        barcode.inspect(|&barcode| kind["barcode"] = barcode.into());
        kind
    });
    let kinds = runs.iter().enumerate().flat_map(|(kind, run)| (0..run.2).map(move |_| kind));
    let placements = kinds.enumerate().map(|(step, kind)| {
        json!({"box": kind, "x": 10 * step, "y": 0, "z": 0, "length": 10, "width": 10, "height": 10 + kind})
    });
    let plan = json!({
        "version": 1,
        "job": {"containers": [{"length": 1000, "width": 10, "height": 20}], "boxes": Vec::from_iter(boxes)},
        "loads": [{"container": 0, "placements": Vec::from_iter(placements)}],
    });
    device.folder.write("plan.json", plan.to_string());
    device.run("load plan.json").succeeds().warns("progress is not being saved");
}

#[track_caller]
fn assert_answer(status: &Value, answer: &str, loaded: usize) {
    assert!(status["last_scan"] == answer && status["loaded"] == loaded, "{status}");
}

/// Each form that an engine sends [`EAN_13`] in.
fn product_forms() -> Vec<String> {
    let endings = ["\r", "\n", "\r\n", "\t", ""].map(|end| format!("{EAN_13}{end}"));
    let framed = ["", "\r\n"].map(|end| format!("\x02{EAN_13}\x03{end}"));
    let plain = ["]E0", "]C0", "]A0", "]I10", "0"].map(|start| format!("{start}{EAN_13}\r"));
    let gs1 = ["]C101", "]d201", "]Q302", "]e001", "]C1\x1d01", "\x1d02", "]d210LOT7\x1d01", "01"]
        .map(|start| format!("{start}0{EAN_13}\r"));
    let more_fields = format!("]C1010{EAN_13}1727123110LOT7\x1d21SERIAL\r");
    [&endings[..], &framed, &plain, &gs1, &[more_fields]].concat()
}

#[test]
#[ignore = "needs QEMU"]
fn every_form_of_scan_gets_its_answer() {
    let mut device = Emulator::start();
    let forms = product_forms();
    let others = [
        ("Tea", Some(EAN_8), format!("]E4{EAN_8}\r")),
        ("Soap", Some(&UPC[1..]), format!("]E00{UPC}\r")),
        ("Pallet", Some(SHIPPING_UNIT), format!("]C100{SHIPPING_UNIT}\r")),
        ("Spare parts", None, "]C0Spare parts\r".into()),
    ];
    let mut runs = vec![("Kettles", Some(EAN_13), forms.len() as u32)];
    runs.extend(others.iter().map(|&(name, barcode, _)| (name, barcode, 1)));
    runs.push(("Last", None, 1));
    load_row(&device, &runs);
    let total = forms.len() + others.len() + 1;
    assert_eq!(device.status()["total"], total);

    let early = device.scan(format!("{UPC}\r"));
    assert_answer(&early, "later", 0);
    assert_eq!(early["belongs_at_step"], forms.len() + 2);
    assert_answer(&device.scan(with_check_digit("400000000000") + "\r"), "unknown", 0);
    for (done, code) in forms.iter().chain(others.iter().map(|other| &other.2)).enumerate() {
        assert_answer(&device.scan(code), "right", done + 1);
    }
    assert_answer(&device.scan(format!("{EAN_13}\r")), "surplus", total - 1);
    assert_answer(&device.scan("WP-UNDO\r"), "undone", total - 2);
    assert_answer(&device.scan("WP-CONFIRM\r"), "confirmed", total - 1);
    assert_answer(&device.scan("Last\r"), "complete", total);
    assert_eq!(device.status()["state"], "complete");
    assert_eq!(device.status()["saving"], false);
    device.assert_healthy();
}

#[test]
#[ignore = "needs QEMU"]
fn misreads_are_reported_and_change_nothing() {
    let mut device = Emulator::start();
    load_row(&device, &[("Kettles", Some(EAN_13), 3)]);
    assert_answer(&device.scan(format!("{EAN_13}\r")), "right", 1);
    assert_answer(&device.scan(b"\xff\x00\x91\x07\xfe\r"), "noise", 1);
    assert_answer(&device.scan(format!("{}{EAN_13}\r", "7".repeat(1000))), "too_long", 1);
    assert_answer(&device.scan("]E04012345678902\r"), "bad_check_digit", 1);
    assert_answer(&device.scan(format!("]C1010{}2\r", &EAN_13[..12])), "bad_check_digit", 1);
    assert_answer(&device.scan(format!("{EAN_13}\r")), "right", 2);
    device.assert_healthy();
}

#[test]
#[ignore = "needs QEMU"]
fn after_a_missing_box_the_rest_can_be_loaded_in_order() {
    let mut device = Emulator::start();
    device.folder.write("job.json", include_str!("../../examples/homeware.json"));
    device.folder.run("solve job.json --iterations 20000 -o plan.json").succeeds();
    device.run("load plan.json").succeeds();
    let before = device.folder.json("plan.json");
    let half = placements(&before).len() / 2;
    device.scan_boxes(jobs::labels(&before)[..half].iter().copied());
    let status = device.scan("WP-MISSING\r");
    assert_answer(&status, "missing", half);

    // With full support, `check` also judges the order and the way in from the door.
    device.run("status --whole -o after.json").succeeds();
    device.folder.run("check after.json").succeeds();
    let after = device.folder.json("after.json");
    assert_eq!(placements(&after)[..half], placements(&before)[..half]);
    assert!(placements(&after).len() * 10 >= placements(&before).len() * 9);
    let kind = placements(&before)[half]["box"].as_u64().unwrap() as usize;
    let quantity = |plan: &Value| plan["job"]["boxes"][kind]["quantity"].as_u64().unwrap();
    assert_eq!(quantity(&after), quantity(&before) - 1);

    let status = device.scan_boxes(jobs::labels(&after)[half..].iter().copied());
    assert_answer(&status, "complete", placements(&after).len());
    assert_eq!(status["missing"], 1);
    device.run("status -o loaded.json").succeeds();
    assert!(device.folder.json("loaded.json") == after);
    device.assert_healthy();
}

#[test]
#[ignore = "needs QEMU"]
fn the_device_gives_back_every_field_of_the_job() {
    let mut device = Emulator::start();
    device.folder.write("job.json", jobs::every_rule().to_string());
    device.folder.run("solve job.json --iterations 5000 -o plan.json").succeeds();
    device.run("load plan.json").succeeds();
    device.run("status --whole -o back.json").succeeds();
    let (plan, back) = (device.folder.json("plan.json"), device.folder.json("back.json"));
    assert_eq!((&back["job"], &back["loads"]), (&plan["job"], &plan["loads"]));

    device.scan("WP-CONFIRM\r");
    let status = device.run("status --json -o one.json").json();
    assert_eq!(status["loaded"], 1);
    device.folder.run("check one.json").succeeds();
    assert_eq!(placements(&device.folder.json("one.json")), &placements(&plan)[..1]);
}

#[test]
#[ignore = "needs QEMU"]
fn one_container_of_a_plan_that_is_too_large_for_the_device_is_loaded() {
    let device = Emulator::start();
    let mut job = jobs::named_kinds(600);
    job["containers"][0] = json!({"length": 500_000, "width": 300, "height": 300, "quantity": 4});
    let place = |step: usize| {
        let (index, kind) = (step / 10, &job["boxes"][step / 10]);
        json!({"box": index, "x": step % 1500 * 320, "y": 0, "z": 0,
               "length": kind["length"], "width": kind["width"], "height": kind["height"]})
    };
    let loads = [0, 1500, 3000, 4500].map(|first| {
        json!({"container": 0, "placements": Vec::from_iter((first..first + 1500).map(place))})
    });
    device.folder.write("plan.json", json!({"version": 1, "job": job, "loads": loads}).to_string());
    device.run("load plan.json").fails(2, "pick one with --load");
    device.run("load plan.json --load 99").fails(2, "--load is 99");
    let plan = device.folder.json("plan.json");
    let loads = plan["loads"].as_array().unwrap();
    device.run(&format!("load plan.json --load {}", loads.len())).succeeds();
    device.run("status --whole -o back.json").succeeds();
    let describe = |plan: &Value, load: &Value| -> Vec<Value> {
        let mut boxes = load["placements"].as_array().unwrap().clone();
        for placed in &mut boxes {
            placed["box"] =
                plan["job"]["boxes"][placed["box"].as_u64().unwrap() as usize]["barcode"].clone();
        }
        boxes
    };
    let back = device.folder.json("back.json");
    assert!(describe(&back, &back["loads"][0]) == describe(&plan, loads.last().unwrap()));
}

#[test]
#[ignore = "needs QEMU"]
fn an_unfinished_load_is_dropped_only_with_replace() {
    let mut device = Emulator::start();
    load_row(&device, &[("Kettles", None, 3)]);
    device.run("load plan.json").succeeds();
    device.scan("Kettles\r");
    jobs::thesis(&device.folder, 0);
    device.run("load plan.json").fails(1, "1 of 3 boxes are loaded");
    device.run("solve job.json").fails(1, "--replace");
    assert_eq!(device.status()["loaded"], 1);
    device.run("load plan.json --replace").succeeds();
    assert_eq!(device.status()["loaded"], 0);
    device.scan("Kettles\r");
    device.run("solve job.json --iterations 1000 --replace").succeeds();
}

#[test]
#[ignore = "needs QEMU"]
fn the_desk_learns_what_was_lost_before_the_next_load_erases_it() {
    let mut device = Emulator::start();
    load_row(&device, &[("Kettles", Some(EAN_13), 2), ("Tea\u{1b}", None, 4)]);
    for code in [EAN_13, "WP-DAMAGED", "WP-MISSING", "WP-CONFIRM"] {
        device.scan(format!("{code}\r"));
    }
    // Without asking for the status, which would read the record.
    device.send_scan("WP-ALL-MISSING\r");
    device.wait_for_log("loading: Status { phase: Complete", 1);
    device.run("load plan.json").fails(1, "nobody has read");

    let losses = json!([
        {"cause": "missing", "box": 1, "name": "Tea\u{1b}", "barcode": null, "quantity": 3},
        {"cause": "damaged", "box": 0, "name": "Kettles", "barcode": EAN_13, "quantity": 1},
    ]);
    assert_eq!(device.run("status --json -o loaded.json").json()["losses"], losses);
    assert_eq!(jobs::labels(&device.folder.json("loaded.json")), [EAN_13, "Tea\u{1b}"]);
    let text = device.run("status").stdout;
    assert!(
        text.contains(&format!("1 × Kettles ({EAN_13})")) && !text.contains('\u{1b}'),
        "{text}"
    );
    device.run("load plan.json").succeeds();
}

#[test]
#[ignore = "needs QEMU"]
fn two_thousand_cartons_with_an_sscc_each_are_sent_and_scanned_in() {
    let mut device = Emulator::start();
    let codes =
        Vec::from_iter((0..2000).map(|step| with_check_digit(&format!("34012345{step:09}"))));
    let boxes = codes.iter().zip(0..).map(|(code, step)| {
        json!({"name": format!("Carton {step} of order 4711, spare parts"), "barcode": code,
               "length": 280, "width": 230, "height": 220, "weight": 4000 + step})
    });
    let placements = (0..2000).map(|step| {
        json!({"box": step, "x": step / 100 * 280, "y": step % 10 * 230, "z": step / 10 % 10 * 220,
               "length": 280, "width": 230, "height": 220})
    });
    let container = json!({"length": 5898, "width": 2350, "height": 2390});
    let plan = json!({
        "version": 1,
        "job": {"containers": [container], "boxes": Vec::from_iter(boxes)},
        "loads": [{"container": 0, "placements": Vec::from_iter(placements)}],
    });
    device.folder.write("plan.json", plan.to_string());
    device.run("load plan.json").succeeds().warns("keep 20 bytes of name");
    assert_answer(&device.scan_boxes(codes[..1000].iter().map(String::as_str)), "right", 1000);
    assert_answer(&device.scan(format!("]C100{}\r", codes[3])), "already_loaded", 1000);
    assert_eq!(device.scan("WP-MISSING\r")["losses"][0]["barcode"], codes[1000]);
    // In any order, as they are all of one size.
    let rest = codes[1001..].iter().rev().map(String::as_str);
    assert_answer(&device.scan_boxes(rest.clone()), "complete", 1999);
    device.run("status -o loaded.json").succeeds();
    assert!(rest.eq(jobs::labels(&device.folder.json("loaded.json")).split_off(1000)));
    device.assert_healthy();
}

#[test]
#[ignore = "needs QEMU"]
fn the_picture_of_the_screen_is_the_screen() {
    let device = Emulator::start();
    let idle = device.run("screen").stdout;
    load_row(&device, &[("Kettles", None, 3)]);
    let drawn = device.run("screen").stdout;
    assert_ne!(drawn, idle);
    device.run("screen -o screen.png").succeeds();
    let file = std::io::Cursor::new(std::fs::read(device.folder.path("screen.png")).unwrap());
    let mut pixels = vec![0; 128 * 64];
    let picture = png::Decoder::new(file).read_info().unwrap().next_frame(&mut pixels).unwrap();
    assert_eq!((picture.width, picture.height), (128, 64));
    let upper_halves = drawn.lines().flat_map(str::chars).map(|block| "▀█".contains(block));
    assert!(upper_halves.eq(pixels.chunks(128).step_by(2).flatten().map(|&shade| shade > 0)));
}

#[test]
#[ignore = "needs QEMU"]
fn a_pallet_is_built_and_then_loaded_whole() {
    let mut device = Emulator::start();
    device.folder.write("job.json", jobs::palletised().to_string());
    device.folder.run("solve job.json --iterations 20000 -o plan.json").succeeds();
    for pallet in ["b", "3"] {
        device
            .run(&format!("load plan.json --pallet {pallet} --replace"))
            .succeeds()
            .prints("8 boxes");
    }
    assert_answer(&device.scan_boxes(["WP-CONFIRM"; 1]), "confirmed", 1);
    device.scan("WP-MISSING\r");
    device.run("status --whole -o pallet.json").succeeds();
    let built = device.folder.json("pallet.json");
    let levels = Vec::from_iter(placements(&built).iter().map(|carton| carton["z"].clone()));
    assert_eq!(levels, [0, 0, 0, 0, 400, 400, 400]);

    device.run("load plan.json --replace").succeeds().prints("4 boxes");
    device.run("status --whole -o truck.json").succeeds();
    let truck = device.folder.json("truck.json");
    assert_eq!(truck["job"]["rules"]["separate"], jobs::palletised()["rules"]["separate"]);
    assert_answer(&device.scan_boxes(jobs::labels(&truck)), "complete", 4);
    device.assert_healthy();
}
