import { parseArgs } from 'node:util';
import { WarpError } from '../../core/errors.ts';
import { PRESETS, type PresetName } from '../../core/rigs/preset/presets.ts';
import { type WarpState } from '../../core/state/warp-state.ts';
import { GRADIENT_MODES, METHODS, STROKE_MODES } from '../../core/settings.ts';

/** A fault in the command line itself. */
export class UsageError extends WarpError {}

/** Stands for standard input or output in place of a file's name. */
export const PIPE = '-';

export interface Work {
  readonly name: 'warp' | 'weights';
  readonly inputs: readonly string[];
  readonly source:
    { readonly recipe: string } | { readonly preset: PresetName; readonly bend: number; readonly vertical: boolean };
  readonly overrides: Partial<Pick<WarpState, 'method' | 'strokes' | 'gradients' | 'tolerance'>>;
  readonly output?: string;
  readonly outDir?: string;
  readonly fonts: readonly string[];
  readonly systemFonts: boolean;
  readonly points: readonly number[] | 'all';
  readonly posed: boolean;
  readonly quiet: boolean;
}

const OPTIONS = {
  recipe: { type: 'string', short: 'r' },
  preset: { type: 'string', short: 'p' },
  bend: { type: 'string', short: 'b' },
  vertical: { type: 'boolean' },
  method: { type: 'string' },
  strokes: { type: 'string' },
  gradients: { type: 'string' },
  tolerance: { type: 'string' },
  output: { type: 'string', short: 'o' },
  'out-dir': { type: 'string', short: 'd' },
  font: { type: 'string', multiple: true },
  'no-system-fonts': { type: 'boolean' },
  point: { type: 'string', multiple: true },
  posed: { type: 'boolean' },
  quiet: { type: 'boolean', short: 'q' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

type Values = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'];

const DEFAULT_BEND = 0.5;

export function parseCommand(words: readonly string[]): Work | { readonly name: 'help' | 'version' } {
  const { values, positionals } = splitWords(words);
  const [name, ...inputs] = positionals;
  if (values.help || name === 'help') return { name: 'help' };
  if (values.version) return { name: 'version' };
  if (name !== 'warp' && name !== 'weights') {
    throw new UsageError(
      `${name === undefined ? 'No command was given' : `"${name}" is not a command`}: use "warp" or "weights".`,
    );
  }
  const stray = (name === 'warp' ? (['point', 'posed'] as const) : (['out-dir'] as const)).find(
    (option) => option in values,
  );
  if (stray) throw new UsageError(`"${name}" has no use for --${stray}.`);
  if (values.output && values['out-dir']) throw new UsageError('Give -o or --out-dir, not both.');

  const { method, strokes, gradients, tolerance } = values;
  return {
    name,
    inputs,
    source: readSource(values),
    overrides: {
      ...(method && { method: choose('method', method, METHODS) }),
      ...(strokes && { strokes: choose('strokes', strokes, STROKE_MODES) }),
      ...(gradients && { gradients: choose('gradients', gradients, GRADIENT_MODES) }),
      ...(tolerance && { tolerance: readTolerance(tolerance) }),
    },
    output: values.output,
    outDir: values['out-dir'],
    fonts: values.font ?? [],
    systemFonts: !values['no-system-fonts'],
    points: values.point?.flatMap((list) => list.split(',')).map(readPoint) ?? 'all',
    posed: values.posed ?? false,
    quiet: values.quiet ?? false,
  };
}

/** Node's strict mode would refuse `--bend -0.5`, and its messages speak of JavaScript. */
function splitWords(words: readonly string[]): { values: Values; positionals: string[] } {
  const { values, positionals, tokens } = parseArgs({
    args: [...words],
    options: OPTIONS,
    strict: false,
    tokens: true,
  });
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    if (!Object.hasOwn(OPTIONS, token.name)) throw new UsageError(`There is no option ${token.rawName}.`);
    const takesValue = OPTIONS[token.name as keyof typeof OPTIONS].type === 'string';
    const missing = !token.value || (!token.inlineValue && /^-[-a-z]/i.test(token.value));
    if (takesValue && missing) throw new UsageError(`${token.rawName} needs a value.`);
    if (!takesValue && token.value !== undefined) throw new UsageError(`${token.rawName} takes no value.`);
  }
  return { values: values as Values, positionals };
}

function readSource({ recipe, preset, bend, vertical }: Values): Work['source'] {
  if (recipe && preset) throw new UsageError('Give --recipe or --preset, not both.');
  if (preset) {
    const name = choose(
      'preset',
      preset,
      PRESETS.map((known) => known.name),
    );
    return { preset: name, bend: bend ? readBend(bend) : DEFAULT_BEND, vertical: vertical ?? false };
  }
  if (!recipe) throw new UsageError('Say how to warp, with --recipe FILE or --preset NAME.');
  if (bend || vertical) throw new UsageError('--bend and --vertical go with --preset, not with a recipe.');
  return { recipe };
}

function choose<T extends string>(option: string, text: string, choices: readonly T[]): T {
  const chosen = choices.find((choice) => choice === text.toLowerCase());
  if (!chosen) throw new UsageError(`--${option} cannot be "${text}". Choose from: ${choices.join(', ')}.`);
  return chosen;
}

const readNumber = (text: string): number => Number(text.trim().replace(',', '.') || NaN);

/** The editor's slider shows percentages, so a number beyond 1 is taken as one. */
function readBend(text: string): number {
  const amount = readNumber(text.replace(/%$/, ''));
  const bend = text.endsWith('%') || (Math.abs(amount) > 1 && Number.isInteger(amount)) ? amount / 100 : amount;
  if (!(Math.abs(bend) <= 1)) throw new UsageError(`--bend cannot be "${text}". Give -1 to 1, or -100% to 100%.`);
  return bend;
}

function readTolerance(text: string): number {
  const tolerance = readNumber(text);
  if (!(tolerance > 0 && tolerance < Infinity))
    throw new UsageError(`--tolerance cannot be "${text}". Give a number above zero.`);
  return tolerance;
}

function readPoint(text: string): number {
  if (!/^\s*\d+\s*$/.test(text))
    throw new UsageError(`--point cannot be "${text}". Give a point's number, counted from 0.`);
  return Number(text);
}
