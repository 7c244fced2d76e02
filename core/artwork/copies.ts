/** A row of copies of the art. The first is the art itself. */
export interface Copies {
  readonly count: number;
  /** From each copy to the next, along x. */
  readonly step: number;
}
