// The loop of ../plain-rows.ts, which explains it, for two points at a time: one in each lane.

/** The tangent of half the signed angle between two radii, a and b, of lengths ra and rb. The edge e joins their ends. */
function halfTangent(ax: v128, ay: v128, ra: v128, bx: v128, by: v128, rb: v128, ex: v128, ey: v128): v128 {
  const nearer = f64x2.lt(ra, rb);
  const cross = f64x2.sub(f64x2.mul(v128.bitselect(ax, bx, nearer), ey), f64x2.mul(v128.bitselect(ay, by, nearer), ex));
  const dot = f64x2.add(f64x2.mul(ax, bx), f64x2.mul(ay, by));
  const sum = f64x2.add(f64x2.mul(ra, rb), f64x2.abs(dot));
  // cross / sum, or sum / cross where the angle is obtuse.
  const swap = v128.and(v128.xor(cross, sum), f64x2.lt(dot, f64x2.splat(0)));
  return f64x2.div(v128.xor(cross, swap), v128.xor(sum, swap));
}

function cancels(sum: v128, after: v128): v128 {
  return f64x2.lt(f64x2.mul(f64x2.abs(sum), f64x2.splat(8)), f64x2.abs(after));
}

function radius(x: v128, y: v128): v128 {
  return f64x2.sqrt(f64x2.add(f64x2.mul(x, x), f64x2.mul(y, y)));
}

/** The same at (x, y), between the vertices at two byte offsets. */
function tangentBetween(vertices: usize, radii: usize, from: usize, to: usize, x: v128, y: v128): v128 {
  const fromX = v128.load64_splat(vertices + from);
  const fromY = v128.load64_splat(vertices + from, 8);
  const toX = v128.load64_splat(vertices + to);
  const toY = v128.load64_splat(vertices + to, 8);
  return inline.always(
    halfTangent(
      f64x2.sub(fromX, x),
      f64x2.sub(fromY, y),
      v128.load(radii + from),
      f64x2.sub(toX, x),
      f64x2.sub(toY, y),
      v128.load(radii + to),
      f64x2.sub(toX, fromX),
      f64x2.sub(toY, fromY),
    ),
  );
}

/**
 * Arguments other than counts are byte addresses. `outlines` holds a size and a sign for each, as doubles; `scratch`
 * has room for eight doubles a vertex. Everything by point has room for an even number of points.
 */
export function weighRows(
  vertices: usize,
  vertexCount: i32,
  outlines: usize,
  outlineCount: i32,
  scratch: usize,
  points: usize,
  pointCount: i32,
  rows: usize,
  risks: usize,
): void {
  const radii = scratch + 16 * vertexCount;
  // Those of the edges that end at each vertex, and after an outline's last, that of its first again.
  const tangents = radii + 16 * vertexCount;
  const list = tangents + 16 * (vertexCount + 1);
  for (let point = 0; point < pointCount; point += 2) {
    const x = f64x2(load<f64>(points + 16 * point), load<f64>(points + 16 * point, 16));
    const y = f64x2(load<f64>(points + 16 * point, 8), load<f64>(points + 16 * point, 24));
    let total = f64x2.splat(0);
    let lost = total;
    let spread = total;
    let steepest = total;

    let first: usize = 0;
    for (let outline = 0; outline < outlineCount; outline++) {
      const last = first + 16 * (<i32>load<f64>(outlines + 16 * outline) - 1);
      const sign = v128.load64_splat(outlines + 16 * outline, 8);
      let fromX = v128.load64_splat(vertices + last);
      let fromY = v128.load64_splat(vertices + last, 8);
      let ax = f64x2.sub(fromX, x);
      let ay = f64x2.sub(fromY, y);
      let ra = inline.always(radius(ax, ay));
      for (let at = first; at <= last; at += 16) {
        const toX = v128.load64_splat(vertices + at);
        const toY = v128.load64_splat(vertices + at, 8);
        const bx = f64x2.sub(toX, x);
        const by = f64x2.sub(toY, y);
        const rb = inline.always(radius(bx, by));
        v128.store(radii + at, rb);
        v128.store(
          tangents + at,
          inline.always(halfTangent(ax, ay, ra, bx, by, rb, f64x2.sub(toX, fromX), f64x2.sub(toY, fromY))),
        );
        fromX = toX;
        fromY = toY;
        ax = bx;
        ay = by;
        ra = rb;
      }
      let before = v128.load(tangents + first);
      v128.store(tangents + last, before, 16);

      // The vertices whose tangents cancel are only listed here: a branch for them would slow all the others.
      let listed = list;
      for (let at = first; at <= last; at += 16) {
        const after = v128.load(tangents + at, 16);
        const sum = f64x2.add(before, after);
        v128.store(scratch + at, f64x2.div(f64x2.mul(sum, sign), v128.load(radii + at)));
        store<usize>(listed, at);
        listed += 4 * <usize>v128.any_true(inline.always(cancels(sum, after)));
        steepest = f64x2.pmax(steepest, f64x2.abs(after));
        before = after;
      }
      for (let entry = list; entry < listed; entry += 4) {
        const at = load<usize>(entry);
        const before = v128.load(tangents + at);
        const after = v128.load(tangents + at, 16);
        const plain = f64x2.add(before, after);
        const across = inline.always(
          tangentBetween(vertices, radii, at === first ? last : at - 16, at === last ? first : at + 16, x, y),
        );
        const mended = f64x2.mul(across, f64x2.sub(f64x2.splat(1), f64x2.mul(before, after)));
        const sum = v128.bitselect(mended, plain, inline.always(cancels(plain, after)));
        v128.store(scratch + at, f64x2.div(f64x2.mul(sum, sign), v128.load(radii + at)));
      }
      first = last + 16;
    }

    for (let at: usize = 0; at < first; at += 16) {
      const weight = v128.load(scratch + at);
      const grown = f64x2.add(total, weight);
      lost = f64x2.add(lost, f64x2.add(f64x2.sub(total, grown), weight));
      total = grown;
      spread = f64x2.add(spread, f64x2.abs(weight));
    }
    const scale = f64x2.div(f64x2.splat(1), f64x2.add(total, lost));
    const row = rows + 8 * vertexCount * point;
    for (let i = 0; i < vertexCount; i++) {
      const weight = f64x2.mul(v128.load(scratch + 16 * i), scale);
      v128.store64_lane(row + 8 * i, weight, 0);
      v128.store64_lane(row + 8 * (vertexCount + i), weight, 1);
    }
    spread = f64x2.abs(f64x2.mul(spread, scale));
    v128.store(risks + 16 * point, f64x2.shuffle(spread, steepest, 0, 2));
    v128.store(risks + 16 * point, f64x2.shuffle(spread, steepest, 1, 3), 16);
  }
}
