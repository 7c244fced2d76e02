// The hot loops of the fast solver, four corners at a time. ../kernels.ts describes each and its data; here every
// address and `stride` is in bytes.

function addScaled(sum: v128, factor: v128, value: v128): v128 {
  return f32x4.add(sum, f32x4.mul(factor, value));
}

function dot(a: v128, b: v128, c: v128, d: v128): v128 {
  return addScaled(f32x4.mul(a, b), c, d);
}

function across(lanes: v128): v128 {
  const pairs = f32x4.add(lanes, f32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return f32x4.add(pairs, f32x4.shuffle(pairs, pairs, 1, 0, 3, 2));
}

export function combineRows(program: usize, end: usize, stride: usize): void {
  while (program < end) {
    const target = load<usize>(program);
    const first = program + 8;
    program = first + 8 * load<usize>(program, 4);
    let at: usize = 0;
    for (; at + 64 <= stride; at += 64) {
      let a = f32x4.splat(0);
      let b = a;
      let c = a;
      let d = a;
      for (let term = first; term < program; term += 8) {
        const source = load<usize>(term) + at;
        const factor = v128.load32_splat(term, 4);
        a = addScaled(a, factor, v128.load(source));
        b = addScaled(b, factor, v128.load(source, 16));
        c = addScaled(c, factor, v128.load(source, 32));
        d = addScaled(d, factor, v128.load(source, 48));
      }
      v128.store(target + at, a);
      v128.store(target + at, b, 16);
      v128.store(target + at, c, 32);
      v128.store(target + at, d, 48);
    }
    for (; at < stride; at += 16) {
      let sum = f32x4.splat(0);
      for (let term = first; term < program; term += 8) {
        sum = addScaled(sum, v128.load32_splat(term, 4), v128.load(load<usize>(term) + at));
      }
      v128.store(target + at, sum);
    }
  }
}

export function projectRows(records: usize, end: usize, normals: usize, stride: usize): void {
  const second = normals + stride;
  const third = second + stride;
  for (; records < end; records += 16) {
    const row = load<usize>(records);
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    for (let at: usize = 0; at < stride; at += 16) {
      const weights = v128.load(row + at);
      a = addScaled(a, weights, v128.load(normals + at));
      b = addScaled(b, weights, v128.load(second + at));
      c = addScaled(c, weights, v128.load(third + at));
    }
    a = f32x4.sub(v128.load32_splat(records, 4), across(a));
    b = f32x4.sub(v128.load32_splat(records, 8), across(b));
    c = f32x4.sub(v128.load32_splat(records, 12), across(c));
    for (let at: usize = 0; at < stride; at += 16) {
      const change = addScaled(dot(a, v128.load(normals + at), b, v128.load(second + at)), c, v128.load(third + at));
      v128.store(row + at, f32x4.add(v128.load(row + at), change));
    }
  }
}

export function shrinkCells(
  records: usize,
  end: usize,
  state: usize,
  toLoads: usize,
  stride: usize,
  relaxation: f32,
): void {
  const alpha = f32x4.splat(relaxation);
  const zero = f32x4.splat(0);
  const one = f32x4.splat(1);
  const tiny = f32x4.splat(1e-20);
  for (; records < end; records += 36, state += 3 * stride) {
    const a = load<usize>(records);
    const b = load<usize>(records, 4);
    const c = load<usize>(records, 8);
    const bx = v128.load32_splat(records, 12);
    const by = v128.load32_splat(records, 16);
    const cx = v128.load32_splat(records, 20);
    const cy = v128.load32_splat(records, 24);
    const stiffness = v128.load32_splat(records, 28);
    const overPenalty = v128.load32_splat(records, 32);
    for (let at: usize = 0; at < stride; at += 16) {
      const lanes = state + at;
      const atA = v128.load(a + at);
      const riseB = f32x4.sub(v128.load(b + at), atA);
      const riseC = f32x4.sub(v128.load(c + at), atA);
      const x = addScaled(v128.load(lanes), alpha, dot(riseB, bx, riseC, cx));
      const y = addScaled(v128.load(lanes + stride), alpha, dot(riseB, by, riseC, cy));
      const length = f32x4.sqrt(f32x4.add(dot(x, x, y, y), tiny));
      const threshold = f32x4.mul(v128.load(lanes + 2 * stride), overPenalty);
      const kept = f32x4.pmax(zero, f32x4.sub(one, f32x4.div(threshold, length)));
      const carried = f32x4.sub(one, f32x4.mul(alpha, kept));
      v128.store(lanes, f32x4.mul(carried, x));
      v128.store(lanes + stride, f32x4.mul(carried, y));
      const pull = f32x4.mul(stiffness, f32x4.sub(f32x4.add(kept, kept), one));
      const onB = f32x4.mul(pull, dot(x, bx, y, by));
      const onC = f32x4.mul(pull, dot(x, cx, y, cy));
      const loads = toLoads + at;
      v128.store(a + loads, f32x4.sub(v128.load(a + loads), f32x4.add(onB, onC)));
      v128.store(b + loads, f32x4.add(v128.load(b + loads), onB));
      v128.store(c + loads, f32x4.add(v128.load(c + loads), onC));
    }
  }
}
