#!/usr/bin/env node
import { version } from '../../package.json';
import { parseCommand, UsageError } from './arguments.ts';
import { HELP } from './help.ts';
import { explain, say } from './report.ts';

async function main(words: readonly string[]): Promise<boolean> {
  const command = parseCommand(words);
  // The subcommands load the whole product, which help has no need to wait for.
  if (command.name === 'warp') return (await import('./warp.ts')).warpFiles(command);
  if (command.name === 'weights') return (await import('./weights.ts')).drawWeights(command);
  process.stdout.write(command.name === 'help' ? HELP : `${version}\n`);
  return true;
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may close the pipe once it has seen enough.
  if (error.code === 'EPIPE') process.exit();
  say(`cage-warp: standard output: ${explain(error)}`);
  process.exit(1);
});

try {
  process.exitCode = (await main(process.argv.slice(2))) ? 0 : 1;
} catch (error) {
  const misused = error instanceof UsageError;
  say(`cage-warp: ${explain(error)}${misused ? ' See "cage-warp --help".' : ''}`);
  process.exitCode = misused ? 2 : 1;
}
