// Selects a box with a tap, and moves the selected one with a drag. Other drags turn the view.

import type { Vector } from "#report/plan.js";
import { Scene } from "#report/scene.js";
import type { Viewer } from "#report/viewer.js";
import { AXES, type Axis, high, low, movedTo } from "../editing/geometry.js";
import { type Surroundings, settled, snapped } from "../editing/moves.js";
import type { Unit } from "../editing/units.js";
import { move, selectedBox, surroundings } from "../state/edits.js";
import { attempt } from "../state/notice.js";
import { selected } from "../state/plan.js";
import { abandon } from "../state/search.js";

/** In CSS pixels. */
const TAP_DISTANCE = 6;
const SNAP_DISTANCE = 8;
/** From a lower pitch than this, in radians, the floor is too flat to drag along. */
const LEAST_PITCH = 0.15;

interface Drag {
  number: number;
  box: Unit;
  around: Surroundings;
  /** The scene before the drag. */
  scene: Scene;
  moved?: Unit;
}

/** Where the box is after the pointer has moved so far. */
function dragged(viewer: Viewer, { box, around }: Drag, right: number, down: number): Unit {
  const { axes, eye, scale } = viewer.camera({
    width: viewer.canvas.clientWidth,
    height: viewer.canvas.clientHeight,
  });
  const { step } = viewer.scene.plan;
  const isOnFloor = viewer.view.pitch >= LEAST_PITCH;
  const plane: Axis[] = isOnFloor ? [0, 1] : [Math.abs(eye[0]) > Math.abs(eye[1]) ? 1 : 0, 2];
  const [[a, c], [b, d]] = plane.map((axis) => axes[axis]);
  const steps = [d * right - b * down, a * down - c * right].map((part) =>
    Math.round(part / (a * d - b * c)),
  );
  const free = plane.reduce(
    (at, axis, nth) => movedTo(at, axis, low(box, axis) + steps[nth] * step),
    box,
  );
  const snap = (from: Unit) =>
    plane.reduce((at, axis) => snapped(at, axis, (SNAP_DISTANCE * step) / scale, around), from);
  return isOnFloor ? settled(snap(settled(free, around)), around) : snap(free);
}

function preview(viewer: Viewer, { number, scene, moved }: Drag, box: Unit): void {
  if (!moved) {
    // With the box far away, the scene knows to draw the faces that it hid.
    const far: Vector = [-1, -1, -1];
    const boxes = scene.load.boxes.with(number, { kind: box.box, low: far, high: far });
    viewer.scene = new Scene(
      scene.plan,
      { ...scene.load, centre: null, advice: [], boxes },
      scene.raster,
    );
    viewer.scene.uncover(number);
  }
  const corner = (end: typeof low) =>
    AXES.map((axis) => end(box, axis) / scene.plan.step) as Vector;
  viewer.scene.load.boxes[number] = { kind: box.box, low: corner(low), high: corner(high) };
  viewer.redraw();
}

export function followDrags(viewer: Viewer, frame: HTMLElement): void {
  let press: PointerEvent | undefined;
  let drag: Drag | undefined;
  const on = (
    type: `pointer${"down" | "move" | "up" | "cancel"}`,
    listener: (event: PointerEvent) => void,
  ) =>
    frame.addEventListener(type, (event) => event.isPrimary && listener(event), { capture: true });
  const shift = (event: PointerEvent): [number, number] =>
    press ? [event.clientX - press.clientX, event.clientY - press.clientY] : [Infinity, Infinity];
  const pointedAt = (event: PointerEvent) => viewer.boxAt([event.offsetX, event.offsetY]);
  const end = () => {
    if (drag?.moved) viewer.scene = drag.scene;
    viewer.redraw();
    drag = undefined;
  };

  on("pointerdown", (event) => {
    press = event.button === 0 ? event : undefined;
    const [number, box, around] = [selected.value, selectedBox(), surroundings(selected.value)];
    if (!press || number === undefined || !box || !around || pointedAt(event) !== number) return;
    event.stopPropagation();
    viewer.canvas.setPointerCapture(event.pointerId);
    drag = { number, box, around, scene: viewer.scene };
  });
  on("pointermove", (event) => {
    const isFar = Math.hypot(...shift(event)) >= TAP_DISTANCE;
    if (!drag) return void (isFar && (press = undefined));
    event.stopPropagation();
    if (!isFar && !drag.moved) return;
    const moved = dragged(viewer, drag, ...shift(event));
    preview(viewer, drag, moved);
    drag.moved = moved;
  });
  on("pointerup", (event) => {
    if (drag) {
      event.stopPropagation();
      const { moved } = drag;
      end();
      if (moved) attempt(() => move(() => moved));
    } else if (press) {
      // A better plan would take the box away from under the user.
      if (pointedAt(event) !== undefined) abandon();
      selected.value = pointedAt(event);
    }
    press = undefined;
  });
  on("pointercancel", end);
}
