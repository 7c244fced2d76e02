import { readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { WarpError } from '../../core/errors.ts';
import { svgText } from '../svg/unpack.ts';
import { warpDocument } from '../svg/warp-svg.ts';
import { PIPE, UsageError, type Work } from './arguments.ts';
import { identityOf, inputName, readBytes, writeSvg } from './files.ts';
import { explain, say } from './report.ts';
import { readSetup } from './setup.ts';

/** Warps each file, going on past any that fails. Tells whether all were written. */
export async function warpFiles(work: Work): Promise<boolean> {
  const inputs = listInputs(work);
  const { stateFor, options } = await readSetup(work, inputs);
  const outputFor = outputNamer(work, inputs);
  let failures = 0;
  for (const [i, input] of inputs.entries()) {
    const name = inputName(input);
    if (work.outDir && !work.quiet) say(`[${i + 1}/${inputs.length}] ${name}`);
    try {
      const output = outputFor(input);
      const { svg, warnings } = await warpDocument(svgText(await readBytes(input)), stateFor, options);
      await writeSvg(output, svg);
      for (const warning of warnings) say(`cage-warp: ${name}: warning: ${warning}`);
    } catch (error) {
      say(`cage-warp: ${name}: ${explain(error)}`);
      failures++;
    }
  }
  if (work.outDir && !work.quiet) {
    const written = `Wrote ${inputs.length - failures} of ${inputs.length} to ${work.outDir}`;
    say(failures > 0 ? `${written}; ${failures} failed.` : written);
  }
  return failures === 0;
}

function listInputs({ inputs, outDir }: Work): string[] {
  if (inputs.length === 0 && process.stdin.isTTY) throw new UsageError('Name an SVG file, or pipe one in.');
  const files = inputs.length > 0 ? inputs.flatMap((path) => (outDir ? svgFilesAt(path) : [path])) : [PIPE];
  if (files.length > 1 && !outDir) throw new UsageError('Several files need --out-dir.');
  if (outDir && files.includes(PIPE))
    throw new UsageError('--out-dir needs files with names. For standard input, use -o.');
  return [...new Set(files)];
}

/** A folder stands for the SVG files directly inside it, since not every shell expands `*.svg`. */
function svgFilesAt(path: string): string[] {
  let names: string[];
  try {
    names = statSync(path).isDirectory() ? readdirSync(path) : [];
  } catch {
    // The fault is reported when the path's turn comes.
    return [path];
  }
  const files = names.filter((name) => /^[^.].*\.svgz?$/i.test(name)).sort();
  return files.length > 0 ? files.map((name) => join(path, name)) : [path];
}

/** In a folder, a result may replace neither an input nor another input's result. */
function outputNamer({ output = PIPE, outDir }: Work, inputs: readonly string[]): (input: string) => string {
  if (!outDir) return () => output;
  const owners = new Map(inputs.map((input) => [identityOf(input), `the input ${input}`]));
  return (input) => {
    const path = join(outDir, basename(input));
    const owner = owners.get(identityOf(path));
    if (owner) throw new WarpError(`Its result would overwrite ${owner}. Rename it, or use another --out-dir.`);
    owners.set(identityOf(path), `the result of ${input}`);
    return path;
  };
}
