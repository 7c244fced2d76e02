/** Letters are gathered this many at a time, since each is an argument of the call that makes them a string. */
const CHUNK = 4096;
/** Room for a letter and two numbers of any length. */
const LONGEST_PAIR = 64;
/** Below this, a rounded number's digits can be had by arithmetic on 32 bits. */
const MOST_UNITS = 2 ** 31;
const [MINUS, DOT, DIGIT_0] = [...'-.0'].map((letter) => letter.charCodeAt(0));

/** A plain array is spread into arguments several times sooner than a typed one. */
const codes = Array.from({ length: CHUNK + LONGEST_PAIR }, () => 0);

/**
 * Writes path data digit by digit. A string for each number would take longer than bending the path does, and several
 * times the memory of the whole. Only one may be in use at a time.
 */
export class PathText {
  private text = '';
  private count = 0;
  private readonly unitsInOne: number;

  /** Without `decimals`, numbers read back exactly. */
  constructor(private readonly decimals?: number) {
    this.unitsInOne = decimals === undefined ? Infinity : 10 ** decimals;
  }

  letter(letter: string): void {
    if (this.count >= CHUNK) this.finish();
    codes[this.count++] = letter.charCodeAt(0);
  }

  pair(letter: string, x: number, y: number): void {
    this.letter(letter);
    this.number(x);
    this.letter(' ');
    this.number(y);
  }

  /** Whether two numbers would be written alike. */
  same(a: number, b: number): boolean {
    return a === b || (Math.abs(a - b) * this.unitsInOne <= 1 && this.rounded(a) === this.rounded(b));
  }

  finish(): string {
    this.text += Reflect.apply(String.fromCharCode, null, codes.slice(0, this.count));
    this.count = 0;
    return this.text;
  }

  private rounded(value: number): number {
    const units = Math.round(Math.abs(value) * this.unitsInOne);
    if (units < MOST_UNITS) return (Math.sign(value) * units) / this.unitsInOne;
    return this.decimals === undefined ? value : Number(value.toFixed(this.decimals));
  }

  private number(value: number): void {
    const allUnits = Math.round(Math.abs(value) * this.unitsInOne);
    let decimals = this.decimals ?? 0;
    if (!(allUnits < MOST_UNITS) || decimals > LONGEST_PAIR / 4) {
      for (const letter of String(this.rounded(value))) this.letter(letter);
      return;
    }
    let units = allUnits | 0;
    if (value < 0 && units > 0) codes[this.count++] = MINUS;
    for (; decimals > 0 && units % 10 === 0; decimals--) units = (units / 10) | 0;
    let digits = 1;
    for (let rest = units; rest >= 10; rest = (rest / 10) | 0) digits++;
    digits = Math.max(digits, decimals + 1);
    let at = (this.count += digits + (decimals > 0 ? 1 : 0));
    for (let digit = 0; digit < digits; digit++, units = (units / 10) | 0) {
      if (digit === decimals && digit > 0) codes[--at] = DOT;
      codes[--at] = DIGIT_0 + (units % 10);
    }
  }
}
