// The JSON formats, as far as the page looks into them, and what the compiled planner answers.

import type { PlanData } from "#report/plan.js";

export type Side = "length" | "width" | "height";
export type Size = Record<Side, number>;

export interface BoxRow extends Partial<Size> {
  name?: string;
  sku?: string;
  quantity?: number;
  weight?: number;
  vertical?: Side[];
  stackable?: boolean;
  floor_only?: boolean;
  max_load?: number;
  max_layers?: number;
  turn?: boolean;
  shape?: "cuboid" | "cylinder";
  loose?: boolean;
  stop?: number;
  priority?: number;
  class?: string;
}

export interface Cuboid extends Size {
  x: number;
  y: number;
  z: number;
}

export interface Obstacle extends Cuboid {
  stackable?: boolean;
}

export interface PalletRow extends Size {
  name?: string;
  deck?: number;
}

export interface ContainerRow extends Size {
  name?: string;
  door?: { width: number; height: number };
  walls?: boolean;
  obstacles?: Obstacle[];
}

export interface Separation {
  classes: [string, string];
  gap?: number;
}

export interface Rules {
  support?: number;
  balance?: number | null;
  group?: boolean;
  arrange?: "stable" | "front";
  separate?: Separation[];
  clearance?: number;
}

export type Goal = "fill" | "all" | "shortest";

export interface Job {
  units?: { length?: string; weight?: string };
  goal?: Goal;
  containers: ContainerRow[];
  pallets?: PalletRow[];
  boxes: BoxRow[];
  rules?: Rules;
}

export interface Placement extends Cuboid {
  box: number;
  /** An index into the load's pallets. */
  pallet?: number;
}

export interface BuiltPallet extends Cuboid {
  /** An index into the job's pallets. */
  pallet: number;
}

export interface Load {
  container: number;
  pallets?: BuiltPallet[];
  placements: Placement[];
}

/** A plan, valid or not. */
export interface Draft {
  /** As JSON, which keeps every digit. */
  job: string;
  loads: Load[];
  /** The whole plan as JSON, until it is edited. */
  text?: string;
}

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

/** A flag's name and text. */
export type Setting = [string, string];

export interface Preset {
  name: string;
  description: string;
  size: number[];
  payload: number;
  unit: string;
  weightUnit: string;
  /** Only a pallet has one. */
  deck: number | null;
}

export interface Catalogue {
  presets: Preset[];
  /** What a cargo list's column can hold. */
  fields: string[];
}

export interface Column {
  letter: string;
  heading: string;
  field: string | null;
  meaning: string;
}

export interface Question {
  text: string;
  answers: { label: string; setting: Setting }[];
}

/** It has a job or an error. */
export interface Reading {
  job?: string;
  error?: string;
  columns: Column[];
  questions: Question[];
  notes: string[];
  warnings: string[];
}

export interface Figure {
  label: string;
  value: string;
  note: string;
  /** In percent of its limit. */
  share: number | null;
}

export interface LoadFacts {
  name: string;
  gauges: Figure[];
  figures: Figure[];
  axles: Figure[];
  /** `steps` is empty for advice on the whole load. */
  advice: { kind: string; sentence: string; steps: string }[];
  limit: string;
}

export interface Violation {
  rule: string;
  message: string;
  load: number | null;
  placements: number[];
}

/** What can be said only of a valid plan. */
export interface Facts {
  text: string;
  headline: string;
  warnings: string[];
  /** What the advice does not cover. */
  caveat: string;
  loads: LoadFacts[];
  left: { kind: number; quantity: number; reason: string }[];
}

export interface Verdict {
  draft: Draft;
  picture: PlanData;
  violations: Violation[];
  facts?: Facts;
}

/** What the load sheet and the workbook are marked with. */
export interface Labels {
  reference: string;
  date: string;
}

/** A search ends at whichever limit it meets first. */
export interface Budget {
  seconds: number;
  iterations: number;
}

export interface Progress {
  seconds: number;
  iterations: number;
}
