import { transformPoint } from '../../../geometry/affine.ts';
import { dot, length, normalize, subtract, type Point } from '../../../geometry/point.ts';
import { DEGREE, motionMap, motionOf, restOf, targetOf } from '../pin.ts';
import { intoUnitFrame, outOfUnitFrame, type Puppet } from '../puppet/puppet.ts';
import { boneRegion, gripRegion, type Region } from '../puppet/regions.ts';
import { applyRow, applyRows, gatherRows, type SparseRow } from '../puppet/rows.ts';
import { middleOf, pointOf, rowOf, spotOf, type Spot } from '../puppet/spot.ts';
import type { Bone, Pin, PinsRig } from '../rig.ts';
import { factorStiffness, SPRING, stiffnessOf } from './stiffness.ts';
import { addPull, pullsOf } from './linear.ts';
import type { EnvelopeFactor } from './envelope.ts';
import { creaseEnergy, measureJacobians, spreadStresses, strainEnergy, type Material } from './strain.ts';

/** How many times harder than plain art it is to bend a bone, and a turned pin's grip. */
const BONE = 50;
const GRIP = 60;
/** A piece that its pins leave free to spin is turned as they are, by a hold too weak to strain it. */
const DRIFT = 0.01;

interface Guide {
  readonly region: Region;
  readonly strength: number;
  /** The Jacobian that the region should have, for these pins. */
  readonly goal: (pins: readonly Pin[]) => readonly number[];
}

const turnedBy = (angle: number): number[] => [Math.cos(angle), Math.sin(angle), 0, 0];

/** The pins' spots, then one for each piece of the cage that has no pin, and goes along with the others. */
export function anchorSpots(puppet: Puppet, pins: readonly Pin[]): Spot[] {
  const spots = pins.map((pin) => spotOf(puppet, pin));
  const loose = puppet.pieces.filter((piece) => !spots.some(({ triangle }) => piece.includes(triangle)));
  return [...spots, ...loose.map((piece) => middleOf(piece[0]))];
}

/** A puppet's energy under one set of pins and bones. Where the pins are pulled to, and how far turned, can change. */
export class Pinning {
  /** See `anchorSpots`. */
  readonly spots: readonly Spot[];
  readonly springs: readonly SparseRow[];
  readonly material: Material;
  readonly factor: EnvelopeFactor;
  /** In the unit frame, one for each spring. */
  targets: readonly Point[] = [];
  private readonly guides: readonly Guide[];
  private readonly vertices: Float64Array;
  private readonly jacobians: Float64Array;
  private readonly stresses: Float64Array;

  constructor(
    readonly puppet: Puppet,
    { pins, bones = [] }: PinsRig,
  ) {
    const spots = anchorSpots(puppet, pins);
    const isJoint = (pin: number): boolean =>
      pins[pin].turn !== undefined || bones.filter((bone) => bone.includes(pin)).length > 1;
    const guides = bones.map((bone): Guide => ({
      region: boneRegion(puppet, spots[bone[0]], spots[bone[1]], bone.map(isJoint)),
      strength: BONE,
      goal: (posed) => boneJacobian(bone, posed),
    }));
    const inBones = new Set(guides.flatMap(({ region }) => [...region.keys()]));
    pins.forEach(({ turn }, i) => {
      if (turn === undefined) return;
      // An ankle turns the foot, and leaves the shin to its bone.
      const region = [...gripRegion(puppet, spots[i])].filter(([at]) => at === spots[i].triangle || !inBones.has(at));
      guides.push({
        region: new Map(region),
        strength: GRIP,
        goal: (posed) => turnedBy((posed[i].turn ?? 0) * DEGREE),
      });
    });
    for (const piece of puppet.pieces) {
      const own = pins.filter((_, i) => piece.includes(spots[i].triangle));
      if (own.length > 1 || own[0]?.turn !== undefined) continue;
      const region = new Map(piece.map((triangle) => [triangle, 1]));
      guides.push({ region, strength: DRIFT, goal: (posed) => turnedBy(motionOf(posed).angle) });
    }

    const { areas } = puppet;
    const guidance = new Float64Array(areas.length);
    for (const { region, strength } of guides)
      region.forEach((share, at) => (guidance[at] += strength * share * areas[at]));
    const stiffness = stiffnessOf(puppet);
    this.spots = spots;
    this.guides = guides;
    this.springs = spots.map((spot) => rowOf(puppet, spot));
    this.material = { stiffness, guidance, goals: new Float64Array(4 * areas.length) };
    this.factor = factorStiffness(puppet, this.springs, guidance);
    this.vertices = new Float64Array(puppet.vertices.length);
    [this.jacobians, this.stresses] = [new Float64Array(4 * areas.length), new Float64Array(4 * areas.length)];
    this.aim(pins);
  }

  /** Takes the same pins as it was made with, moved and turned. */
  aim(pins: readonly Pin[]): void {
    const { puppet, material } = this;
    const along = motionMap(motionOf(pins));
    this.targets = this.spots.map((spot, i) =>
      intoUnitFrame(
        puppet,
        pins[i] ? targetOf(pins[i]) : transformPoint(along, outOfUnitFrame(puppet, pointOf(puppet, spot))),
      ),
    );
    material.goals.fill(0);
    for (const { region, strength, goal } of this.guides) {
      const jacobian = goal(pins);
      region.forEach((share, at) => {
        const part = (strength * share * puppet.areas[at]) / material.guidance[at] || 0;
        for (let k = 0; k < 4; k++) material.goals[4 * at + k] += part * jacobian[k];
      });
    }
  }

  /** Aims, and moves the controls by the least that meets the pins again. The descent then has only strain to undo. */
  carry(controls: Float64Array, pins: readonly Pin[]): void {
    const { puppet, material, stresses, targets: before } = this;
    stresses.set(material.goals);
    this.aim(pins);
    for (let i = 0; i < stresses.length; i++)
      stresses[i] = 4 * material.guidance[i >> 2] * (material.goals[i] - stresses[i]);
    const moves = this.targets.map((target, i) => subtract(target, before[i]));
    this.factor.solve(pullsOf(puppet, stresses, this.springs, moves)).forEach((step, i) => (controls[i] += step));
  }

  readonly energy = (controls: Float64Array, gradient: Float64Array): number => {
    const { puppet, material, vertices, jacobians, stresses } = this;
    measureJacobians(puppet, applyRows(puppet.rows, controls, vertices), jacobians);
    let energy = strainEnergy(material, jacobians, stresses) + creaseEnergy(puppet, jacobians, stresses);
    gatherRows(puppet.rows, spreadStresses(puppet, stresses, vertices), gradient.fill(0));
    this.springs.forEach((spring, i) => {
      const miss = subtract(applyRow(spring, controls), this.targets[i]);
      energy += SPRING * dot(miss, miss);
      addPull(gradient, spring, miss);
    });
    return energy;
  };
}

/** Turns a bone to where its pins are, and stretches it along itself, not across, to reach them. */
function boneJacobian([from, to]: Bone, pins: readonly Pin[]): number[] {
  const [before, after] = [restOf, targetOf].map((place) => subtract(place(pins[to]), place(pins[from])));
  const stretch = length(after) / length(before);
  const [a, b] = [normalize(before), normalize(after)];
  const [turning, mirroring] = [(stretch + 1) / 2, (stretch - 1) / 2];
  return [
    turning * (b.x * a.x + b.y * a.y),
    turning * (b.y * a.x - b.x * a.y),
    mirroring * (b.x * a.x - b.y * a.y),
    mirroring * (b.y * a.x + b.x * a.y),
  ];
}
