import { stepStart, type Chain, type Step } from '../../artwork/chains.ts';
import { networkCurves, reversedStep, stepKey, stepsByNode, type CageNetwork } from '../../cage/network/network.ts';
import { handleShare, shortfall, steadiedHandle } from '../../cage/short-handles.ts';
import { IDENTITY, type Affine } from '../../geometry/affine.ts';
import { controlLength, pointAt, reverseCubic, type Cubic } from '../../geometry/cubic.ts';
import { fitLinear, type OffsetSample } from '../../geometry/fit-linear.ts';
import { distance, dot, length, subtract, type Point } from '../../geometry/point.ts';
import { ramp } from '../../geometry/ramp.ts';
import { setControl } from './control-row.ts';

/** A handle shorter than this share of its segment gives no direction, and borrows one from the next control. */
const SHORT_HANDLE = 0.05;
/** Handles within about 10° of one line say too little about the direction across it. */
const CAUTION = 0.03;
/** As shares of a segment: a cage's handle is a stub up to the first, and no longer from the second. */
const STUB = [0.04, 0.14] as const;
/** How much longer than a stub the pose's handle is when the stretch between them is first doubted, and when it is ignored. */
const OUTGROWN = [0.05, 0.25] as const;

/**
 * The warp's Jacobian in each corner of each cell, as two controls: its columns. It takes the corner's two handles
 * from the cage to the pose. Where those are in line, the node's other handles decide the rest, and failing them the
 * cells around it. So the cells at a smooth node all get the same.
 *
 * Where a stub of a handle has grown long, the stretch is huge but holds only at the node itself. A ribbon would spread
 * it over the cell and fling the art, so there the cells around decide alone.
 */
export class CornerJacobians {
  readonly count: number;
  /** By the key of the step that leaves the corner: the first of its controls. */
  private readonly firsts = new Map<number, number>();
  private readonly corners: { readonly node: number; readonly steps: readonly [Step, Step] }[];
  private readonly restCurves: readonly Cubic[];
  private readonly leaving: readonly (readonly Step[])[];
  /** By step key. */
  private readonly borrowed: readonly number[];
  private readonly restTangents: readonly Point[];
  /** By step key: the handle's share of its segment, and how far it counts as a stub. A straight line has none. */
  private readonly stubs: readonly { readonly share: number; readonly degree: number }[];
  /** By node: the segments of the cells around it. */
  private readonly nearby: readonly (readonly number[])[];

  constructor(
    private readonly cage: CageNetwork,
    loops: readonly Chain[],
    private readonly first: number,
  ) {
    this.restCurves = networkCurves(cage);
    this.leaving = stepsByNode(cage);
    this.corners = loops.flatMap((loop) =>
      loop.map((step, i) => ({
        node: stepStart(cage, step),
        steps: [step, reversedStep(loop[(i || loop.length) - 1])] as const,
      })),
    );
    this.corners.forEach(({ steps }, corner) => this.firsts.set(stepKey(steps[0]), first + 2 * corner));
    this.count = 2 * this.corners.length;
    this.borrowed = this.restCurves.flatMap((curve) =>
      [curve, reverseCubic(curve)].map((way) => shortfall(way, SHORT_HANDLE)),
    );
    this.restTangents = cage.segments.flatMap((_, segment) =>
      [false, true].map((reversed) => this.tangent(this.restCurves, { segment, reversed })),
    );
    this.stubs = cage.segments.flatMap(({ start, end, tangentStart, tangentEnd }, segment) => {
      const handled = handleShare(subtract(cage.vertices[end], cage.vertices[start]), tangentStart, tangentEnd);
      return [tangentStart, tangentEnd].map((handle) => {
        const share = length(handle) / controlLength(this.restCurves[segment]);
        return { share, degree: handled * (1 - ramp(share, ...STUB)) };
      });
    });
    const nearby = cage.vertices.map((): number[] => []);
    for (const loop of loops) {
      loop.forEach((step, i) => {
        for (let k = -2; k < 2; k++)
          nearby[stepStart(cage, step)].push(loop[(i + k + 2 * loop.length) % loop.length].segment);
      });
    }
    this.nearby = nearby.map((segments) => [...new Set(segments)]);
  }

  /** The first control of the corner that a step leaves. */
  at(step: Step): number {
    return this.firsts.get(stepKey(step)) as number;
  }

  /** Brings up to date the controls that depend on the `stale` segments. */
  write(pose: CageNetwork, curves: readonly Cubic[], stale: ReadonlySet<number>, controls: Float64Array): void {
    const handle = (step: Step): OffsetSample => {
      const from = this.restTangents[stepKey(step)];
      return { from, to: this.tangent(curves, step), weight: 1 / dot(from, from) };
    };
    const isStale = (segment: number): boolean => stale.has(segment);
    const atNodes = this.leaving.map((steps, node) => {
      if (!this.nearby[node].some(isStale)) return null;
      const around = this.nearby[node].map((segment) => ({
        from: subtract(pointAt(this.restCurves[segment], 0.5), this.cage.vertices[node]),
        to: subtract(pointAt(curves[segment], 0.5), pose.vertices[node]),
        weight: 1,
      }));
      const broadly = fitLinear(around, similarityOf(around));
      const trust = steps.reduce((product, step) => product * this.trustIn(curves, step), 1);
      return { broadly, closely: fitLinear(steps.map(handle), broadly, CAUTION), trust };
    });
    this.corners.forEach(({ node, steps }, corner) => {
      const atNode = atNodes[node];
      if (!atNode) return;
      const { broadly, closely, trust } = atNode;
      const own = fitLinear(steps.map(handle), closely, CAUTION);
      const [a, b, c, d] = own.map((entry, i) => trust * entry + (1 - trust) * broadly[i]);
      setControl(controls, this.first + 2 * corner, a, b);
      setControl(controls, this.first + 2 * corner + 1, c, d);
    });
  }

  /** From 1 down to 0, as a stub of the cage grows long in the pose. */
  private trustIn(curves: readonly Cubic[], step: Step): number {
    const { share, degree } = this.stubs[stepKey(step)];
    if (degree === 0) return 1;
    const curve = curves[step.segment];
    const posed = (step.reversed ? distance(curve[3], curve[2]) : distance(curve[0], curve[1])) / controlLength(curve);
    return (1 - degree * ramp(posed - share, ...OUTGROWN)) ** 2;
  }

  private tangent(curves: readonly Cubic[], step: Step): Point {
    const curve = curves[step.segment];
    return steadiedHandle(step.reversed ? reverseCubic(curve) : curve, this.borrowed[stepKey(step)]);
  }
}

/** The turn and scale that best suit the samples, which is all that can be said where they lie on one line. */
function similarityOf(samples: readonly OffsetSample[]): Affine {
  let [cos, sin, size] = [0, 0, 0];
  for (const { from, to } of samples) {
    cos += from.x * to.x + from.y * to.y;
    sin += from.x * to.y - from.y * to.x;
    size += from.x * from.x + from.y * from.y;
  }
  return size > 0 ? [cos / size, sin / size, -sin / size, cos / size, 0, 0] : IDENTITY;
}
