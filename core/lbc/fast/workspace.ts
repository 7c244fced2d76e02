import type { WeightRow } from '../mesh/boundary.ts';
import type { Problem } from '../problem.ts';
import { releaseKernels, startKernels, type Instance } from './kernels.ts';

/** The weights of a vertex, one for each corner. They hold only to single precision. */
export type RoughWeights = (vertex: number) => Float32Array;

/** The number of a row of the workspace, which holds a float for each corner. */
type Row = number;

/** A list of records for a kernel to work through. kernels.ts says what each kernel's records hold. */
export interface Records {
  readonly start: number;
  readonly end: number;
}

/** A part of an iteration: the room that it needs, and how to set it up there. */
export interface Step {
  readonly rows: number;
  /** The words in its records. */
  readonly words: number;
  /** Writes its rows and records, and returns what runs it. */
  install(space: Workspace): () => void;
}

const WORD_BYTES = 4;
/** The floats that a kernel takes at once. */
const LANES = 4;

/**
 * The kernels' memory. Outside this class it is known by rows and records, never by address:
 *
 *     | a row of weights for each vertex | a row of loads for each vertex | the steps' rows | the steps' records |
 */
export class Workspace {
  private readonly instance: Instance;
  private readonly floats: Float32Array;
  private readonly words: Uint32Array;
  private readonly corners: number;
  /** The floats in a row, with its padding. */
  private readonly width: number;
  private readonly rowBytes: number;
  private readonly vertexRows: Uint32Array;
  private nextRow: Row;
  private nextWord: number;

  /**
   * Has room for the steps. The weights start as in `known`, and at zero where it has no row. The rows of the vertices
   * in `first` lie together in that order, for loops that visit them so.
   */
  constructor(
    { corners }: Problem,
    known: readonly (WeightRow | undefined)[],
    steps: readonly Pick<Step, 'rows' | 'words'>[],
    first: readonly number[] = [],
  ) {
    this.corners = corners;
    this.width = LANES * Math.ceil(corners / LANES);
    this.rowBytes = WORD_BYTES * this.width;
    this.nextRow = 2 * known.length;
    this.nextWord = this.width * steps.reduce((sum, { rows }) => sum + rows, this.nextRow);
    this.instance = startKernels(WORD_BYTES * steps.reduce((sum, { words }) => sum + words, this.nextWord));
    this.words = new Uint32Array(this.instance.buffer);
    this.floats = new Float32Array(this.instance.buffer);
    this.vertexRows = new Uint32Array(known.length);
    [...new Set([...first, ...known.keys()])].forEach((vertex, row) => (this.vertexRows[vertex] = row));
    known.forEach((given, vertex) => {
      const start = this.weightsOf(vertex) * this.width;
      given?.corners.forEach((corner, i) => (this.floats[start + corner] = given.weights[i]));
    });
  }

  weightsOf(vertex: number): Row {
    return this.vertexRows[vertex];
  }

  loadsOf(vertex: number): Row {
    return this.vertexRows.length + this.vertexRows[vertex];
  }

  /** Sets aside rows of zeros, and returns the first. */
  takeRows(count: number): Row {
    return (this.nextRow += count) - count;
  }

  setRow(row: Row, values: ArrayLike<number>): void {
    this.floats.set(values, row * this.width);
  }

  /** The records that `write` puts. */
  record(write: () => void): Records {
    const start = WORD_BYTES * this.nextWord;
    write();
    return { start, end: WORD_BYTES * this.nextWord };
  }

  putRow(row: Row): void {
    this.words[this.nextWord++] = row * this.rowBytes;
  }

  putFloat(value: number): void {
    this.floats[this.nextWord++] = value;
  }

  /** Opens a record for `combineRows`. It takes two words, and so does each of its terms. */
  putSum(target: Row, terms: number): void {
    this.putRow(target);
    this.words[this.nextWord++] = terms;
  }

  putTerm(source: Row, factor: number): void {
    this.words[this.nextWord++] = source * this.rowBytes;
    this.floats[this.nextWord++] = factor;
  }

  combineRows({ start, end }: Records): void {
    this.instance.exports.combineRows(start, end, this.rowBytes);
  }

  projectRows({ start, end }: Records, normals: Row): void {
    this.instance.exports.projectRows(start, end, normals * this.rowBytes, this.rowBytes);
  }

  /** The loads are cleared first. */
  shrinkCells({ start, end }: Records, state: Row, relaxation: number): void {
    const { width, rowBytes } = this;
    const count = this.vertexRows.length;
    this.floats.fill(0, count * width, 2 * count * width);
    this.instance.exports.shrinkCells(start, end, state * rowBytes, count * rowBytes, rowBytes, relaxation);
  }

  /** Gives up the memory, and returns the weights that it held. */
  finish(): RoughWeights {
    const { vertexRows, width, corners } = this;
    const weights = this.floats.slice(0, vertexRows.length * width);
    releaseKernels(this.instance);
    return (vertex) => weights.subarray(vertexRows[vertex] * width, vertexRows[vertex] * width + corners);
  }
}
