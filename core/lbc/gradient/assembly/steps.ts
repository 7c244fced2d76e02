// ../steps.ts, four corners at a time: the same functions, under the same names, on the arrays described there.
// Here a block is known by its address, and its rows for x, y and (in space) z are `rowBytes` apart.

const LANE_BYTES: usize = 16;

let isSolid: bool;
let rowBytes: usize;
let relaxation: f32;
let violation: f64;
let change: f64;

function addScaled(sum: v128, factor: v128, value: v128): v128 {
  return f32x4.add(sum, f32x4.mul(factor, value));
}

function subtractScaled(sum: v128, factor: v128, value: v128): v128 {
  return f32x4.sub(sum, f32x4.mul(factor, value));
}

/** The sum of the four lanes, in each of them. */
function across(lanes: v128): v128 {
  const pairs = f32x4.add(lanes, f32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return f32x4.add(pairs, f32x4.shuffle(pairs, pairs, 1, 0, 3, 2));
}

function total(lanes: v128): f64 {
  return f32x4.extract_lane(across(lanes), 0);
}

function target(g: usize, v: usize): v128 {
  const gradient = v128.load(g);
  return f32x4.sub(f32x4.add(gradient, gradient), v128.load(v));
}

/** Returns the sum of `squares` and the square of copy − G. */
function accept(copy: v128, g: usize, v: usize, alpha: v128, squares: v128): v128 {
  const gap = f32x4.sub(copy, v128.load(g));
  v128.store(v, addScaled(v128.load(v), alpha, gap));
  return addScaled(squares, gap, gap);
}

function updateX(g: usize, v: usize, h: usize, normal: usize): void {
  const row = rowBytes;
  const alpha = f32x4.splat(relaxation);
  const nx = v128.load32_splat(normal);
  const ny = v128.load32_splat(normal, 4);
  const nz = v128.load32_splat(normal, 8);
  let squares = f32x4.splat(0);
  for (let x: usize = 0, y = row, z = 2 * row; x < row; x += LANE_BYTES, y += LANE_BYTES, z += LANE_BYTES) {
    let off = addScaled(f32x4.mul(nx, target(g + x, v + x)), ny, target(g + y, v + y));
    if (isSolid) {
      off = addScaled(off, nz, target(g + z, v + z));
      squares = accept(addScaled(v128.load(h + z), nz, off), g + z, v + z, alpha, squares);
    }
    squares = accept(addScaled(v128.load(h + x), nx, off), g + x, v + x, alpha, squares);
    squares = accept(addScaled(v128.load(h + y), ny, off), g + y, v + y, alpha, squares);
  }
  violation += total(squares);
}

function updateY(g1: usize, v1: usize, g2: usize, v2: usize, normal: usize, mu1: f32, mu2: f32): void {
  const row = rowBytes;
  const solid = isSolid;
  const alpha = f32x4.splat(relaxation);
  const share1 = f32x4.splat(mu2 / (mu1 + mu2));
  const share2 = f32x4.splat(mu1 / (mu1 + mu2));
  const nx = v128.load32_splat(normal);
  const ny = v128.load32_splat(normal, 4);
  const nz = v128.load32_splat(normal, 8);
  let squares1 = f32x4.splat(0);
  let squares2 = squares1;
  for (let x: usize = 0; x < row; x += LANE_BYTES) {
    const y = x + row;
    const q1x = target(g1 + x, v1 + x);
    const q1y = target(g1 + y, v1 + y);
    const q2x = target(g2 + x, v2 + x);
    const q2y = target(g2 + y, v2 + y);
    const jumpX = f32x4.sub(q2x, q1x);
    const jumpY = f32x4.sub(q2y, q1y);
    let off = addScaled(f32x4.mul(nx, jumpX), ny, jumpY);
    if (solid) {
      const z = y + row;
      const q1z = target(g1 + z, v1 + z);
      const q2z = target(g2 + z, v2 + z);
      const jumpZ = f32x4.sub(q2z, q1z);
      off = addScaled(off, nz, jumpZ);
      const dz = subtractScaled(jumpZ, nz, off);
      squares1 = accept(addScaled(q1z, share1, dz), g1 + z, v1 + z, alpha, squares1);
      squares2 = accept(subtractScaled(q2z, share2, dz), g2 + z, v2 + z, alpha, squares2);
    }
    const dx = subtractScaled(jumpX, nx, off);
    const dy = subtractScaled(jumpY, ny, off);
    squares1 = accept(addScaled(q1x, share1, dx), g1 + x, v1 + x, alpha, squares1);
    squares1 = accept(addScaled(q1y, share1, dy), g1 + y, v1 + y, alpha, squares1);
    squares2 = accept(subtractScaled(q2x, share2, dx), g2 + x, v2 + x, alpha, squares2);
    squares2 = accept(subtractScaled(q2y, share2, dy), g2 + y, v2 + y, alpha, squares2);
  }
  violation += total(f32x4.add(squares1, squares2));
}

function updateZ(g: usize, v: usize, thresholds: usize): void {
  const row = rowBytes;
  const solid = isSolid;
  const alpha = f32x4.splat(relaxation);
  const zero = f32x4.splat(0);
  const one = f32x4.splat(1);
  // Keeps a gradient of no length from giving 0 / 0.
  const tiny = f32x4.splat(1e-20);
  let squares = zero;
  for (let x: usize = 0; x < row; x += LANE_BYTES) {
    const y = x + row;
    const z = y + row;
    const ax = target(g + x, v + x);
    const ay = target(g + y, v + y);
    const az = solid ? target(g + z, v + z) : zero;
    const length = f32x4.sqrt(addScaled(addScaled(addScaled(tiny, ax, ax), ay, ay), az, az));
    const kept = f32x4.pmax(zero, f32x4.sub(one, f32x4.div(v128.load(thresholds + x), length)));
    squares = accept(f32x4.mul(kept, ax), g + x, v + x, alpha, squares);
    squares = accept(f32x4.mul(kept, ay), g + y, v + y, alpha, squares);
    if (solid) squares = accept(f32x4.mul(kept, az), g + z, v + z, alpha, squares);
  }
  violation += total(squares);
}

/** One row of a cell's blocks. `vXY` is that row for its first slot, and `offsets` are those of the row's axis. */
function updateG(g: usize, vZ: usize, vXY: usize, Q: usize, offsets: usize, r: usize): void {
  const row = rowBytes;
  const solid = isSolid;
  const block = (solid ? 3 : 2) * row;
  const share = f32x4.splat(solid ? 0.2 : 0.25);
  let along0 = f32x4.splat(0);
  let along1 = along0;
  let along2 = along0;
  let along3 = along0;
  for (let at: usize = 0; at < row; at += LANE_BYTES) {
    const v = vXY + at;
    let sum = f32x4.add(
      f32x4.add(v128.load(vZ + at), v128.load(v)),
      f32x4.add(v128.load(v + block), v128.load(v + 2 * block)),
    );
    if (solid) sum = f32x4.add(sum, v128.load(v + 3 * block));
    const mean = f32x4.mul(share, sum);
    v128.store(r + at, mean);
    along0 = addScaled(along0, mean, v128.load(Q + at));
    along1 = addScaled(along1, mean, v128.load(Q + row + at));
    along2 = addScaled(along2, mean, v128.load(Q + 2 * row + at));
    if (solid) along3 = addScaled(along3, mean, v128.load(Q + 3 * row + at));
  }
  const lack0 = f32x4.sub(v128.load32_splat(offsets), across(along0));
  const lack1 = f32x4.sub(v128.load32_splat(offsets, 4), across(along1));
  const lack2 = f32x4.sub(v128.load32_splat(offsets, 8), across(along2));
  const lack3 = f32x4.sub(v128.load32_splat(offsets, 12), across(along3));
  let squares = f32x4.splat(0);
  for (let at: usize = 0; at < row; at += LANE_BYTES) {
    let next = addScaled(v128.load(r + at), lack0, v128.load(Q + at));
    next = addScaled(next, lack1, v128.load(Q + row + at));
    next = addScaled(next, lack2, v128.load(Q + 2 * row + at));
    if (solid) next = addScaled(next, lack3, v128.load(Q + 3 * row + at));
    const step = f32x4.sub(next, v128.load(g + at));
    squares = addScaled(squares, step, step);
    v128.store(g + at, next);
  }
  change += total(squares);
}

export function iterate(
  dimension: usize,
  width: usize,
  cells: usize,
  alpha: f32,
  G: usize,
  vZ: usize,
  vXY: usize,
  h: usize,
  mu: usize,
  thresholds: usize,
  normals: usize,
  Q: usize,
  offsets: usize,
  r: usize,
  twins: usize,
  sums: usize,
): void {
  isSolid = dimension === 3;
  rowBytes = 4 * width;
  relaxation = alpha;
  violation = change = 0;
  const row = rowBytes;
  const block = dimension * row;
  const slots = dimension + 1;
  for (let cell: usize = 0; cell < cells; cell++) {
    const g = G + cell * block;
    for (let slot = cell * slots; slot < (cell + 1) * slots; slot++) {
      const twin = load<isize>(twins + 4 * slot);
      const normal = normals + 4 * dimension * slot;
      if (twin < 0) {
        updateX(g, vXY + slot * block, h, normal);
        h += block;
      } else if (<usize>twin > slot) {
        const neighbour = isSolid ? <usize>twin / 4 : <usize>twin / 3;
        const mu1 = load<f32>(mu + 4 * cell);
        const mu2 = load<f32>(mu + 4 * neighbour);
        updateY(g, vXY + slot * block, G + neighbour * block, vXY + twin * block, normal, mu1, mu2);
      }
    }
    updateZ(g, vZ + cell * block, thresholds + cell * row);
    for (let axis: usize = 0; axis < dimension; axis++) {
      const at = axis * row;
      updateG(g + at, vZ + cell * block + at, vXY + cell * slots * block + at, Q, offsets + 4 * slots * axis, r);
    }
  }
  store<f32>(sums, <f32>violation);
  store<f32>(sums, <f32>change, 4);
}
