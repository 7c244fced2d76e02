// Run as a process of its own: solves the mesh on its standard input, and prints what that took.

import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { deserialize } from 'node:v8';

const { library, mesh, options, laterCalls } = deserialize(readFileSync(0));
const { localWeights } = await import(pathToFileURL(library).href);

async function timeCall(): Promise<number> {
  const start = performance.now();
  await localWeights(mesh, options);
  return performance.now() - start;
}

const memory = process.memoryUsage.rss();
const times = [await timeCall()];
const megabytes = (1024 * process.resourceUsage().maxRSS - memory) / 1e6;
while (times.length <= laterCalls) times.push(await timeCall());
console.log(JSON.stringify({ times, megabytes }));
