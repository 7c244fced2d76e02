import { WarpError } from '../errors.ts';

/** What all of SVG's path commands come down to, in absolute numbers. */
export interface PathPen {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  curveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void;
  /** The seven numbers of SVG's `A`. They are good only during the call. */
  arcTo(fromX: number, fromY: number, numbers: ArrayLike<number>): void;
  close(): void;
}

/** For each command's numbers, the axis along which a relative one counts: x, y, none, or a flag. */
const NUMBERS = { M: 'xy', L: 'xy', H: 'x', V: 'y', C: 'xyxyxy', S: 'xyxy', Q: 'xyxy', T: 'xy', A: '...ffxy', Z: '' };

interface Command {
  readonly name: string;
  readonly isRelative: boolean;
  readonly axes: readonly string[];
}

/** By the code of its letter. */
const COMMANDS = new Map<number, Command>();
for (const [name, axes] of Object.entries(NUMBERS)) {
  COMMANDS.set(name.charCodeAt(0), { name, isRelative: false, axes: [...axes] });
  COMMANDS.set(name.toLowerCase().charCodeAt(0), { name, isRelative: true, axes: [...axes] });
}
/** A whole number of up to this many digits is exact, and so is its quotient by a power of ten, once rounded. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const [PLUS, COMMA, MINUS, DOT, DIGIT_0, DIGIT_9, CAPITAL_E, SMALL_E] = [...'+,-.09Ee'].map((letter) =>
  letter.charCodeAt(0),
);

const numbers = new Float64Array(7);

/** Draws SVG path data with a pen, up to any fault. Returns that fault in words, or null. */
export function tracePathData(data: string, pen: PathPen): string | null {
  const scanner = new Scanner(data);
  let x = 0;
  let y = 0;
  let startX = 0;
  let startY = 0;
  /** The last control point, which `S` and `T` mirror, and the kind of curve that left it. */
  let controlX = 0;
  let controlY = 0;
  let lastCurve = '';
  let command = '';
  let isRelative = false;
  let axes: readonly string[] = [];

  while (scanner.skipSpace()) {
    if (!scanner.atNumber() || command === '' || command === 'Z') {
      const named = COMMANDS.get(data.charCodeAt(scanner.at));
      if (command === '' && named?.name !== 'M') return 'it must start with "M" or "m"';
      if (!named) return `"${data[scanner.at]}", at position ${scanner.at}, is not a command`;
      ({ name: command, isRelative, axes } = named);
      scanner.at++;
    }
    for (let i = 0; i < axes.length; i++) {
      const axis = axes[i];
      const value = axis === 'f' ? scanner.flag() : scanner.number();
      if (Number.isNaN(value)) return `a ${axis === 'f' ? '0 or 1' : 'number'} is missing at position ${scanner.at}`;
      numbers[i] = !isRelative ? value : axis === 'x' ? x + value : axis === 'y' ? y + value : value;
      if (!Number.isFinite(numbers[i])) throw new WarpError('The path data holds a number that is not finite.');
    }

    const last = axes.length - 1;
    const toX = command === 'Z' ? startX : command === 'V' ? x : numbers[command === 'H' ? last : last - 1];
    const toY = command === 'Z' ? startY : command === 'H' ? y : numbers[last];
    const kind = command === 'C' || command === 'S' ? 'C' : command === 'Q' || command === 'T' ? 'Q' : '';
    if (kind !== '') {
      const isMirrored = kind !== command;
      const firstX = !isMirrored ? numbers[0] : kind === lastCurve ? x + (x - controlX) : x;
      const firstY = !isMirrored ? numbers[1] : kind === lastCurve ? y + (y - controlY) : y;
      controlX = kind === 'C' ? numbers[last - 3] : firstX;
      controlY = kind === 'C' ? numbers[last - 2] : firstY;
      if (kind === 'C') pen.curveTo(firstX, firstY, controlX, controlY, toX, toY);
      else pen.curveTo(toward(x, firstX), toward(y, firstY), toward(toX, firstX), toward(toY, firstY), toX, toY);
    } else if (command === 'M') {
      pen.moveTo((startX = toX), (startY = toY));
      command = 'L';
    } else if (command === 'A') pen.arcTo(x, y, numbers);
    else if (command === 'Z') pen.close();
    else pen.lineTo(toX, toY);
    x = toX;
    y = toY;
    lastCurve = kind;
  }
  return null;
}

/** A quadratic's control point draws the handles of the same curve, as a cubic, two thirds of the way to it. */
const toward = (end: number, control: number): number => end + (control - end) * (2 / 3);

/** Reads numbers where they stand. Cutting each out as a string would cost more than all else in reading a path. */
class Scanner {
  at = 0;

  constructor(private readonly text: string) {}

  /** False at the end of the text. */
  skipSpace(): boolean {
    const { text } = this;
    for (; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at);
      if (code > 32 && (code < 128 || !/\s/.test(text[this.at]))) return true;
    }
    return false;
  }

  atNumber(): boolean {
    const code = this.codeAt(this.at);
    return (code >= DIGIT_0 && code <= DIGIT_9) || code === MINUS || code === DOT || code === PLUS;
  }

  /** These two give NaN where there is none. */
  flag(): number {
    this.skipSpace();
    const digit = this.codeAt(this.at) - DIGIT_0;
    if (digit !== 0 && digit !== 1) return NaN;
    this.passTo(this.at + 1);
    return digit;
  }

  number(): number {
    this.skipSpace();
    const start = this.at;
    const sign = this.codeAt(start);
    let at = sign === MINUS || sign === PLUS ? start + 1 : start;
    let whole = 0;
    let digits = 0;
    let beforeDot = -1;
    for (; ; at++) {
      const code = this.codeAt(at);
      if (code >= DIGIT_0 && code <= DIGIT_9) {
        whole = 10 * whole + (code - DIGIT_0);
        digits++;
      } else if (code === DOT && beforeDot < 0) beforeDot = digits;
      else break;
    }
    if (digits === 0) return NaN;
    const isPower = this.codeAt(at) === SMALL_E || this.codeAt(at) === CAPITAL_E;
    const exponent = isPower ? /^e[+-]?\d+/i.exec(this.text.slice(at, at + 24))?.[0] : '';
    const end = at + (exponent?.length ?? 0);
    this.passTo(end);
    if (exponent || digits > EXACT_DIGITS) return Number(this.text.slice(start, end));
    return (sign === MINUS ? -whole : whole) / POWERS_OF_TEN[beforeDot < 0 ? 0 : digits - beforeDot];
  }

  private codeAt(at: number): number {
    return at < this.text.length ? this.text.charCodeAt(at) : 0;
  }

  /** Browsers take a comma after any number, even the last before a command. */
  private passTo(end: number): void {
    this.at = end;
    if (this.skipSpace() && this.codeAt(this.at) === COMMA) this.at++;
  }
}
