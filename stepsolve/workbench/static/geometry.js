// Points, and where the pointer snaps to.

/** @type {(a: Point, b: Point, times?: number) => Point} */
export const add = (a, b, times = 1) => [a[0] + b[0] * times, a[1] + b[1] * times];

/** @type {(a: Point, b: Point) => number} */
export const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** @type {(size: number, step: number) => number} */
const rounded = (size, step) => Math.round(size / step) * step;

/** The nearest point of a line of segments. @param {Point} point @param {Point[]} line */
function nearest(point, line) {
  let best = { start: line[0], end: line[0], share: 0, gap: apart(point, line[0]) };
  line.slice(1).forEach((end, n) => {
    const start = line[n];
    const [way, to] = [add(end, start, -1), add(point, start, -1)];
    const share = Math.min(Math.max((to[0] * way[0] + to[1] * way[1]) / (apart(start, end) ** 2 || 1), 0), 1);
    const gap = apart(point, add(start, way, share));
    if (gap <= best.gap) best = { start, end, share, gap };
  });
  return best;
}

/** @param {Point} point @param {Target} target */
export function hits(point, { points, reach, closed }) {
  const line = closed ? [...points, points[0]] : points;
  const crossings = line.slice(1).filter(([x, y], n) => {
    const [u, v] = line[n];
    return y > point[1] !== v > point[1] && point[0] < u + ((point[1] - v) * (x - u)) / (y - v);
  });
  return nearest(point, line).gap <= reach || (closed && crossings.length % 2 === 1);
}

/** The finest grid whose lines are not crowded. @param {number} pixels In one unit. @param {boolean} inShares Of a symbol. */
export function gridStep(pixels, inShares) {
  const least = 14 / pixels;
  if (inShares) return [1 / 24, 1 / 12, 1 / 4].find((share) => share >= least) ?? 2 ** Math.ceil(Math.log2(least));
  const power = 10 ** Math.floor(Math.log10(least));
  return least <= 5 * power ? 5 * power : 10 * power;
}

/**
 * To a joint; else to a member; else to the grid, or into line with a joint.
 * @param {Point} point
 * @param {Plan} plan
 * @param {{step: number, pixel: number, reach: number, byDistance?: boolean, except?: string}} how `reach` is how
 *   many pixels away a member may be. On a slope, a load goes `byDistance` along it, and a joint by the grid's lines.
 * @returns {{point: Point, on: "joint" | "member" | "grid"}}
 */
export function snap(point, plan, { step, pixel, reach, byDistance, except }) {
  const joints = Object.entries(plan.joints).flatMap(([name, at]) => (name === except ? [] : [at]));
  /** @param {Point} to @param {number} pixels */
  const jointNear = (to, pixels) =>
    joints.filter((at) => apart(at, to) <= pixels * pixel).sort((a, b) => apart(a, to) - apart(b, to))[0];
  const joint = jointNear(point, 11);
  if (joint) return { point: joint, on: "joint" };
  const [under] = plan.members
    .map(({ points }) => ({ ...nearest(point, points), isCurve: points.length > 2 }))
    .sort((one, other) => one.gap - other.gap);
  if (under && under.gap <= reach * pixel) {
    const { start, end, share, isCurve } = under;
    const [way, length] = [add(end, start, -1), apart(start, end)];
    const axis = isCurve || Math.abs(way[0]) >= Math.abs(way[1]) ? 0 : 1;
    const snapped =
      byDistance && !isCurve && way[0] && way[1]
        ? rounded(share * length, step) / length
        : (rounded(start[axis] + way[axis] * share, step) - start[axis]) / way[axis];
    const at = add(start, way, isCurve ? snapped : Math.min(Math.max(snapped, 0), 1));
    const close = jointNear(add(start, way, share), 8) ?? jointNear(at, 1);
    return close ? { point: close, on: "joint" } : { point: at, on: "member" };
  }
  /** @param {0 | 1} axis */
  const lined = (axis) =>
    joints.find((at) => Math.abs(at[axis] - point[axis]) < 5 * pixel)?.[axis] ?? rounded(point[axis], step);
  return { point: [lined(0), lined(1)], on: "grid" };
}
