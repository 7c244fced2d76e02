import { fileURLToPath } from 'node:url';
import { servePlayground } from './server.ts';

const USUAL_PORT = 5317;
const dist = fileURLToPath(new URL('../../dist', import.meta.url));

const { url } = await servePlayground(dist, Number(process.env.PORT ?? USUAL_PORT)).catch(
  (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EADDRINUSE') throw error;
    return servePlayground(dist, 0);
  },
);
console.log(`The Cage Warp playground is at ${url}\nPress Ctrl+C to stop it.`);
