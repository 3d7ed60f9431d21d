import { Arena } from "../arena";
import { Records } from "../views";

/** The empty sequence. Its record has no length and no members, so sums need no test for it. */
export const EMPTY = 0;

/** A stretch of flow with one cost per unit, and a node of a treap. */
@unmanaged
export class Segment {
  length: i64;
  /** True once every ancestor has passed its `pendingSlope` down. */
  slope: i64;
  /** Yet to be added to the slopes of all that lie below this one. */
  pendingSlope: i64;
  /** The length and the number of the segments in the subtree. */
  totalLength: i64;
  count: i32;
  left: i32;
  right: i32;
  /** A join puts the higher one on top. They are pseudo-random, which keeps the depth logarithmic. */
  priority: u32;
}

/**
 * Sequences of segments by rising slope, each of which is a convex, piecewise linear cost. A sequence is named by
 * the root of its treap (Seidel and Aragon, 1996), and every operation on one takes logarithmic time.
 */
@unmanaged
export class Segments {
  all: Records<Segment>;
  /** After a split: the two sequences. */
  before: i32;
  after: i32;
  private usedCount: i32;
  /** Records that can be used again, linked by `left`. */
  private firstFree: i32;
  private seed: u32;

  static create(capacity: i32): Segments {
    const segments = Arena.object<Segments>();
    segments.all = Arena.records<Segment>(capacity + 1);
    segments.all[EMPTY].totalLength = segments.all[EMPTY].count = 0;
    segments.seed = 1;
    return segments;
  }

  /** A sequence of one segment. */
  single(length: i64, slope: i64): i32 {
    const index = this.firstFree === EMPTY ? ++this.usedCount : this.firstFree;
    const segment = this.all[index];
    if (index === this.firstFree) this.firstFree = segment.left;
    segment.length = segment.totalLength = length;
    segment.slope = slope;
    segment.pendingSlope = 0;
    segment.count = 1;
    segment.left = segment.right = EMPTY;
    segment.priority = this.random();
    return index;
  }

  /** Frees a segment that is in no sequence. */
  release(index: i32): void {
    this.all[index].left = this.firstFree;
    this.firstFree = index;
  }

  /** Adds to every slope of a sequence. */
  @inline
  addSlope(root: i32, slope: i64): void {
    const segment = this.all[root];
    segment.slope += slope;
    segment.pendingSlope += slope;
  }

  /** One sequence after the other. */
  join(first: i32, second: i32): i32 {
    if (first === EMPTY || second === EMPTY) return first + second;
    if (this.all[first].priority > this.all[second].priority) {
      const top = this.open(first);
      top.right = this.join(top.right, second);
      return this.close(first);
    }
    const top = this.open(second);
    top.left = this.join(first, top.left);
    return this.close(second);
  }

  /** Puts the segments with a slope under `slope` into `before`, and the others into `after`. */
  splitAtSlope(root: i32, slope: i64): void {
    if (root === EMPTY) {
      this.before = this.after = EMPTY;
      return;
    }
    const top = this.open(root);
    const isBefore = top.slope < slope;
    this.splitAtSlope(isBefore ? top.right : top.left, slope);
    this.attach(root, isBefore);
  }

  /** Puts the first `length` units into `before`, and the rest into `after`. It may cut one segment in two. */
  splitAtLength(root: i32, length: i64): void {
    if (length <= 0 || length >= this.all[root].totalLength) {
      this.before = length <= 0 ? EMPTY : root;
      this.after = length <= 0 ? root : EMPTY;
      return;
    }
    const top = this.open(root);
    const own = length - this.all[top.left].totalLength;
    if (own <= 0) {
      this.splitAtLength(top.left, length);
    } else if (own >= top.length) {
      this.splitAtLength(top.right, own - top.length);
    } else {
      const rest = this.single(top.length - own, top.slope);
      this.after = this.join(rest, top.right);
      this.before = EMPTY;
      top.length = own;
    }
    this.attach(root, own > 0);
  }

  /**
   * Takes a sequence apart into a list, linked by `right`, that goes on with `rest`. If `isMirrored`, the list is the
   * cost of flow in the other direction: the last segment first, and each slope negated.
   */
  toList(root: i32, isMirrored: bool, rest: i32 = EMPTY): i32 {
    if (root === EMPTY) return rest;
    const top = this.open(root);
    const earlier = isMirrored ? top.right : top.left;
    top.right = this.toList(isMirrored ? top.left : top.right, isMirrored, rest);
    if (isMirrored) top.slope = -top.slope;
    return this.toList(earlier, isMirrored, root);
  }

  /** Ends a split: `root` joins one side, and adopts what that side holds so far. */
  private attach(root: i32, isBefore: bool): void {
    if (isBefore) {
      this.all[root].right = this.before;
      this.before = this.close(root);
    } else {
      this.all[root].left = this.after;
      this.after = this.close(root);
    }
  }

  /** Must come before a change of children. */
  private open(index: i32): Segment {
    const segment = this.all[index];
    const slope = segment.pendingSlope;
    if (slope === 0) return segment;
    this.addSlope(segment.left, slope);
    this.addSlope(segment.right, slope);
    segment.pendingSlope = 0;
    return segment;
  }

  /** Must come after one. */
  private close(index: i32): i32 {
    const segment = this.all[index];
    const left = this.all[segment.left];
    const right = this.all[segment.right];
    segment.totalLength = left.totalLength + segment.length + right.totalLength;
    segment.count = left.count + 1 + right.count;
    return index;
  }

  /** Marsaglia's xorshift. It is never 0. */
  private random(): u32 {
    this.seed ^= this.seed << 13;
    this.seed ^= this.seed >> 17;
    return (this.seed ^= this.seed << 5);
  }
}
