//! The public API, from bytes to bytes.

mod pallets;

use std::sync::atomic::{AtomicU32, Ordering};

use wallpack_planner::{
    DecimalMark, ErrorKind, Goal, Host, Input, Job, JobOptions, OutputFormat, Plan, Resumption,
    Search, SearchOptions, check,
};

const LIST: &str =
    "Name,Length (cm),Width (cm),Height (cm),Qty\nA,61,43,27,40\nB,47,38,33,40\nC,33,29,19,60\n";

fn pallet() -> JobOptions {
    JobOptions::new().container("pallet-eur").unwrap()
}

fn job(options: &JobOptions) -> Job {
    Job::read(Input::bytes("list", LIST), options).unwrap()
}

fn search(job: &Job) -> Search {
    Search::new(job, &SearchOptions::new()).unwrap()
}

fn solved(mut search: Search, iterations: u64) -> Plan {
    search.run(iterations);
    search.plan().unwrap()
}

#[test]
fn a_search_outlives_its_job_and_its_slices_add_up_on_any_thread() {
    let mut sliced = search(&job(&pallet()));
    for _ in 0..4 {
        let boxes = sliced.run(2_000).boxes;
        assert_eq!(sliced.plan().unwrap().boxes_loaded(), boxes);
    }
    let sliced = std::thread::spawn(|| solved(sliced, 2_000)).join().unwrap();
    assert!(sliced.boxes_loaded() > 0 && sliced.boxes_loaded() + sliced.boxes_left() == 140);
    assert_eq!(sliced.to_json(), solved(search(&job(&pallet())), 10_000).to_json());
}

#[test]
fn a_host_stops_the_search_at_a_plan_that_can_be_made_again() {
    struct Impatient(AtomicU32);
    impl Host for Impatient {
        fn interrupted(&self) -> bool {
            self.0.fetch_add(1, Ordering::Relaxed) > 200
        }
    }
    let job = job(&pallet());
    let mut stopped = search(&job);
    let progress = stopped.run_on(&Impatient(AtomicU32::new(0)), u64::MAX);
    assert!(!progress.finished && progress.iterations > 0);
    assert_eq!(
        stopped.plan().unwrap().to_json(),
        solved(search(&job), progress.iterations).to_json()
    );
}

#[test]
fn jobs_and_plans_read_back_from_their_json() {
    let job = job(&pallet().goal(Goal::All).payload("1t").unwrap());
    let again = Job::read(Input::bytes("job", job.to_json()), &JobOptions::new()).unwrap();
    assert_eq!(again.to_json(), job.to_json());
    // Not from the list: the report tells how that was read, which JSON does not keep.
    let plan = solved(search(&again), 20_000);
    let again = check(Input::bytes("plan", plan.to_json())).unwrap().into_plan().unwrap();
    for name in ["a.json", "a.csv", "a.xlsx", "a.html", "a.txt"] {
        let format = OutputFormat::of_path(name).unwrap();
        assert!(again.render(format).unwrap() == plan.render(format).unwrap(), "{name}");
    }
}

#[test]
fn an_edited_plan_has_its_violations_named() {
    let plan = solved(search(&job(&pallet())), 2_000).to_json();
    let mut plan: serde_json::Value = serde_json::from_str(&plan).unwrap();
    plan["loads"][0]["placements"][1] = plan["loads"][0]["placements"][0].clone();
    let verdict = check(Input::bytes("edited", plan.to_string())).unwrap();
    assert!(verdict.violations().iter().any(|violation| violation.rule() == "overlap"));
    assert_eq!(verdict.into_plan().unwrap_err().kind(), ErrorKind::Failed);
}

#[test]
fn resuming_keeps_the_loaded_boxes_and_drops_the_missing() {
    let first = |plan: &Plan| {
        let list = String::from_utf8(plan.render(OutputFormat::Csv).unwrap()).unwrap();
        list.lines().take(6).map(String::from).collect::<Vec<_>>()
    };
    let old = solved(search(&job(&pallet())), 5_000);
    assert!(Resumption::new(old.clone(), 5, &pallet()).is_err());
    let resumption = Resumption::new(old.clone(), 5, &JobOptions::new()).unwrap();
    let resumption = resumption.missing("C", 10).unwrap();
    let new = solved(Search::resume(&resumption, &SearchOptions::new()).unwrap(), 5_000);
    assert_eq!(first(&new), first(&old));
    assert_eq!(new.boxes_loaded() + new.boxes_left(), 130);
}

#[test]
fn options_settle_how_a_list_is_read() {
    let list = Input::bytes("list", b"Name;Span;Width;Height\nCaf\xe9;1,250;0,5;0,5\n");
    let options = pallet().column("length", "Span").unwrap().decimal(DecimalMark::Comma);
    let options = options.units("m").unwrap().encoding("windows-1252").unwrap();
    let job = Job::read(list, &options).unwrap();
    assert!(job.to_json().contains(r#""name": "Café", "length": 1.25,"#), "{}", job.to_json());
    assert!(job.warnings().is_empty() && job.notes().concat().contains("Span"), "{job:?}");
}

#[test]
fn warnings_come_back_with_a_job_or_with_its_error() {
    let list =
        || Input::bytes("list", b"Name,Length (cm),Width,Height\nCaf\xe9 cr\xe8me,40,30,20\n");
    let job = Job::read(list(), &pallet()).unwrap();
    assert!(job.warnings()[0].to_string().starts_with("list: read as windows-125"));
    let error = Job::read(list(), &JobOptions::new()).unwrap_err();
    assert!(error.to_string().starts_with("list: there are no containers"));
    assert_eq!((error.kind(), error.warnings()), (ErrorKind::BadInput, job.warnings()));
}

#[test]
fn bad_options_and_oversized_bytes_are_refused_by_name() {
    let refusal = |input, options| Job::read(input, &options).unwrap_err().to_string();
    let error = JobOptions::new().container("40hd").unwrap_err().to_string();
    assert!(error.starts_with("container \"40hd\": that is no preset"), "{error}");
    assert!(refusal(Input::bytes("list", LIST), pallet().instance(0)).contains("no instance 0"));
    assert!(refusal(Input::bytes("big", vec![0; 33 << 20]), pallet()).contains("limit of 32 MiB"));
}

#[test]
fn a_refused_list_has_its_columns_and_questions_whose_answers_settle_it() {
    let list = "Name;Size;Cartons;Boxes;Weight\nA;1,200 x 400 x 300;2;3;9\n";
    let (mut options, mut given) = (pallet(), Vec::new());
    let job = loop {
        let error = match Job::read(Input::bytes("list", list), &options) {
            Ok(job) => break job,
            Err(error) => error,
        };
        assert_eq!(error.columns()[1].field(), Some("size"));
        let answer = &error.questions()[0].answers()[0];
        given.push(format!("{} {}", answer.option(), answer.value()));
        assert!(given.len() < 5, "{given:?}");
        options = options.answer(answer);
    };
    assert_eq!(given, ["column quantity=C", "decimal point", "units cm,kg"]);
    let fields = Vec::from_iter(job.columns().iter().map(|column| column.field()));
    assert_eq!(fields, [Some("name"), Some("size"), Some("quantity"), None, Some("weight")]);
}
