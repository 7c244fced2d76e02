import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Real art and reference values, which are not ours to ship. */
const SHARED = fileURLToPath(new URL('../../shared', import.meta.url));

/**
 * Runs the parts of a folder that the command line names, or all of them. A part is a module that exports `run`,
 * which may return a list of failures. The process fails if any part does. Without the shared folder, a part stops
 * where it first needs it, and is listed as skipped.
 */
export async function runParts(folder: URL): Promise<void> {
  const parts = readdirSync(folder)
    .filter((file) => file.endsWith('.ts'))
    .filter((file) => /^export async function run\(/m.test(readFileSync(new URL(file, folder), 'utf8')))
    .map((file) => file.slice(0, -'.ts'.length));
  const asked = process.argv.slice(2);
  const unknown = asked.find((name) => !parts.includes(name));
  if (unknown) {
    console.error(`There is no part named "${unknown}". Choose from: ${parts.join(', ')}.`);
    process.exit(2);
  }

  const [failures, skipped]: string[][] = [[], []];
  for (const name of asked.length > 0 ? asked : parts) {
    console.log(`\n## ${name}`);
    try {
      const part: { run(): Promise<string[] | undefined> } = await import(new URL(`${name}.ts`, folder).href);
      failures.push(...((await part.run()) ?? []).map((failure) => `${name}: ${failure}`));
    } catch (error) {
      const { code, path } = error as NodeJS.ErrnoException;
      if (code !== 'ENOENT' || !path?.startsWith(SHARED) || existsSync(SHARED)) throw error;
      console.log(`Skipped from here on: it needs ${relative(process.cwd(), path)}.`);
      skipped.push(name);
    }
  }
  if (skipped.length > 0)
    console.log(`\nSKIPPED, for want of a "shared" folder beside the checkout: ${skipped.join(', ')}.`);
  for (const failure of failures) console.error(`FAILED ${failure}`);
  process.exitCode = failures.length > 0 ? 1 : 0;
  // A part that was cut short may have left its browser open, which would keep the process alive.
  if (skipped.length > 0) process.exit();
}
