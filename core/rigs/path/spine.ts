import { ArcLength } from '../../geometry/arc-length.ts';
import { directionAt, pointAt, type Cubic } from '../../geometry/cubic.ts';
import { add, angleBetween, scale, type Point } from '../../geometry/point.ts';

/** A turn of fewer radians is a smooth join whose numbers were rounded. */
const SMOOTH_TURN = 1e-4;
/** At a sharper corner than this allows, the art narrows instead of reaching out in a spike. */
const MITER_LIMIT = 2;

/** A place on the path, and the way from there to the art's underside, for each unit of its height. */
export interface Rib {
  readonly at: Point;
  readonly down: Point;
}

/** Toward a corner the ribs lean more and more, until those of both sides meet in the mitre. */
interface Corner {
  readonly along: number;
  /** In the mitre, how far the arriving rib has gone forward, and how much of its perpendicular height it has lost. */
  readonly lean: number;
  readonly loss: number;
  /** How far before and after the corner the leaning starts. */
  readonly before: number;
  readonly after: number;
}

/** A path with ribs that turn continuously, round its corners too. An open one goes straight on beyond its ends. */
export class Spine {
  readonly length: number;
  /** How far along each anchor lies, and by how many radians the path turns there. */
  readonly joints: readonly { along: number; turn: number }[];
  private readonly measure: ArcLength;
  private readonly corners: Corner[];

  /** `reach` is the farthest that the art stands from the path. */
  constructor(
    curves: readonly Cubic[],
    readonly closed: boolean,
    private readonly reach: number,
  ) {
    this.measure = new ArcLength(curves);
    this.length = this.measure.total;
    const joints = curves.map((curve, i) => {
      const arriving = i > 0 || closed ? directionAt(curves.at(i - 1)!, 1) : directionAt(curve, 0);
      return { along: this.measure.lengthTo(i), turn: angleBetween(arriving, directionAt(curve, 0)) };
    });
    this.joints = closed ? joints : [...joints, { along: this.length, turn: 0 }];

    const sharp = joints.filter(({ turn }) => Math.abs(turn) > SMOOTH_TURN);
    const first = closed ? (sharp[0]?.along ?? 0) + this.length : this.length;
    const last = closed ? (sharp.at(-1)?.along ?? 0) - this.length : 0;
    this.corners = sharp.map(({ along, turn }, i) => {
      const miter = Math.min(1 / Math.cos(turn / 2), MITER_LIMIT);
      const lean = -miter * Math.sin(turn / 2);
      // Over four times the mitre's overhang, the inner edge keeps at least half of its pace.
      const run = reach * Math.max(1, 4 * Math.abs(lean));
      return {
        along,
        lean,
        loss: 1 - miter * Math.cos(turn / 2),
        before: Math.min(run, along - (sharp[i - 1]?.along ?? last)),
        after: Math.min(run, (sharp[i + 1]?.along ?? first) - along),
      };
    });
  }

  ribAt(place: number): Rib {
    const { length, closed, measure } = this;
    const along = closed ? place - length * Math.floor(place / length) : Math.min(Math.max(place, 0), length);
    const { curve, t } = measure.locate(along);
    const forward = directionAt(measure.curves[curve], t);
    const at = add(pointAt(measure.curves[curve], t), scale(forward, closed ? 0 : place - along));

    let [lean, height] = [0, 1];
    for (const corner of this.corners) {
      for (const lap of closed ? [-length, 0, length] : [0]) {
        const past = along - corner.along - lap;
        const share = this.shareOf(corner, Math.abs(past), past < 0 ? corner.before : corner.after);
        lean += (past < 0 ? share : -share) * corner.lean;
        height -= share * corner.loss;
      }
    }
    return { at, down: { x: lean * forward.x - height * forward.y, y: lean * forward.y + height * forward.x } };
  }

  /** From 1 at the corner to 0 at the end of its run. It eases out where there is room, and is even where there is not. */
  private shareOf({ lean }: Corner, away: number, run: number): number {
    if (away >= run) return 0;
    const near = 1 - away / run;
    const ease = Math.min(Math.max(run / (2 * this.reach * Math.abs(lean)) - 1, 0), 1);
    return near * (1 - ease + ease * near);
  }
}
