import copy
import html
import pickle
import subprocess
from pathlib import Path
from typing import Any

import pytest

import wallpack


def test_a_plan_has_its_figures(job: dict[str, Any]) -> None:
    plan = wallpack.solve(job)
    (load,) = plan.loads
    assert (load.name, load.fill, load.weight, load.length_used) == ("Crate", 100, 12, 10)
    assert load.centre_of_gravity == wallpack.Point(5, 5, 5)
    assert load.placements[0] == wallpack.Placement(0, "<b>Cube", 0, 0, 0, 5, 5, 5)
    assert plan.left == (wallpack.LeftOut(0, "<b>Cube", 1, "no room"),)
    assert (plan.boxes_loaded, plan.boxes_left, plan.cost) == (8, 1, 2.5)
    assert plan.containers_used == (load.container,)
    assert plan.job == wallpack.read(job)
    assert str(plan).startswith("Loaded 8 of 9 boxes")


def test_a_truck_has_axle_loads_and_advice() -> None:
    pallet = {"length": 1200, "width": 800, "height": 1000, "weight": 500, "quantity": 4}
    job = {"units": {"length": "mm", "weight": "kg"}, "boxes": [pallet]}
    plan = wallpack.solve(job, container="rigid-18t", arrange="front", iterations=2000)
    (load,), (written,) = plan.loads, plan.to_dict()["loads"]
    assert plan.job.to_dict()["rules"]["arrange"] == "front"
    assert [axle.name for axle in load.axles] == ["Steer", "Drive"]
    assert sum(axle.load for axle in load.axles) == pytest.approx(4700 + 3800 + 2000, abs=1)
    assert load.advice
    assert [line.message for line in load.advice] == [row["message"] for row in written["advice"]]


def test_cartons_go_on_pallets_and_a_drum_beside_them() -> None:
    carton = {"length": 590, "width": 390, "height": 400, "quantity": 9, "max_layers": 2}
    drum = {"length": 585, "width": 585, "height": 880, "shape": "cylinder", "loose": True}
    job = {"units": {"length": "mm", "weight": "kg"}, "boxes": [carton, drum]}
    plan = wallpack.solve(
        job, container="20ft", pallet=["pallet-eur"], clearance="1cm", iterations=20_000
    )
    (load,) = plan.loads
    assert plan.job.to_dict()["rules"]["clearance"] == 10
    assert sorted(pallet.height for pallet in load.pallets) == [144 + 400, 144 + 800]
    assert {(own.box, own.pallet) for own in load.placements} == {(0, 0), (0, 1), (1, None)}
    assert wallpack.check(plan) == []


@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize("name", ["cargo.xlsx", "delivery-round.json", "furniture-export.json"])
def test_the_command_gives_the_same_bytes(
    name: str, threads: int, examples: Path, command: str, tmp_path: Path
) -> None:
    container = "40hc" if name.endswith("xlsx") else None
    flags = ["--iterations=3000", *([f"--container={container}"] if container else [])]
    subprocess.run(
        [command, "solve", examples / name, *flags, "-o", tmp_path / "a.json"], check=True
    )
    plan = wallpack.solve(examples / name, container=container, iterations=3000, threads=threads)
    plan.save(tmp_path / "b.json")
    assert (tmp_path / "b.json").read_bytes() == (tmp_path / "a.json").read_bytes()


@pytest.mark.filterwarnings("ignore::wallpack.WallpackWarning")
def test_check_names_what_an_edit_breaks(job: dict[str, Any]) -> None:
    plan = wallpack.solve(job)
    edited = plan.to_dict()
    assert wallpack.check(plan) == wallpack.check(edited) == []
    placements = edited["loads"][0]["placements"]
    placements[7] = placements[0]
    overlaps = [found for found in wallpack.check(edited) if found.rule == "overlap"]
    assert [(found.load, found.placements) for found in overlaps] == [(0, (7, 0))]
    with pytest.raises(wallpack.WallpackError, match="overlaps"):
        wallpack.read_plan(edited)


def test_files_are_written_by_extension(job: dict[str, Any], tmp_path: Path) -> None:
    plan = wallpack.solve(job)
    for extension, start in [("html", b"<!DOCTYPE"), ("xlsx", b"PK"), ("json", b"{")]:
        plan.save(tmp_path / f"plan.{extension}")
        assert (tmp_path / f"plan.{extension}").read_bytes().startswith(start)
    assert wallpack.read_plan(tmp_path / "plan.json") == plan
    plan.save(tmp_path / "marked.html", reference="PO 4711", date="3 May")
    assert all(text in (tmp_path / "marked.html").read_bytes() for text in [b"PO 4711", b"3 May"])
    with pytest.raises(wallpack.InputError, match=r"\.json"):
        plan.save(tmp_path / "plan.doc")
    with pytest.raises(wallpack.WallpackError, match="cannot write"):
        plan.save(tmp_path / "absent" / "plan.json")


def test_resume_keeps_the_loaded_boxes(job: dict[str, Any]) -> None:
    plan = wallpack.solve(job)
    (load,) = wallpack.resume(plan, 3, missing={"<b>Cube": 4}, iterations=500).loads
    assert len(load.placements) == 5
    assert load.placements[:3] == plan.loads[0].placements[:3]


def test_a_notebook_gets_the_report_in_a_sandbox(job: dict[str, Any], tmp_path: Path) -> None:
    plan = wallpack.solve(job)
    plan.save(tmp_path / "plan.html")
    opening, report, closing = plan._repr_html_().replace('"></', 'srcdoc="').split('srcdoc="')
    assert 'sandbox="allow-scripts' in opening and closing == "iframe>"
    assert "<" not in report and '"' not in report
    assert html.unescape(report) == (tmp_path / "plan.html").read_text(encoding="utf-8")


def test_jobs_plans_and_errors_pickle(examples: Path) -> None:
    job = wallpack.read(examples / "cargo.xlsx", container="40hc")
    plan = wallpack.solve(job, iterations=500)
    pickled = pickle.dumps((job, plan, plan.loads, wallpack.InputError("why")))
    same_job, same_plan, loads, error = pickle.loads(pickled)
    assert (same_job, same_job.notes, same_plan, loads) == (job, job.notes, plan, plan.loads)
    assert isinstance(error, wallpack.InputError)
    assert wallpack.solve(same_job, iterations=500) == copy.deepcopy(plan)
    assert b"wallpack._" not in pickled
