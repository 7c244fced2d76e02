import type { Finding } from '../protocol.ts';

/** The smallest module with a SIMD instruction: one function that makes a vector of zeros and drops it. */
const SIMD_MODULE = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 10, 9, 1, 7, 0, 65, 0, 253, 15, 26, 11,
];
const THEME_WAIT_MS = 100;

/** The value of an expression in a classic worker made from a blob. */
function inWorker(expression: string): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const worker = new Worker(URL.createObjectURL(new Blob([`postMessage(${expression}); close()`])));
    worker.onmessage = ({ data }) => resolve(data === true);
    worker.onerror = () => reject(new Error('The worker failed'));
  });
}

const FEATURES: Record<string, () => boolean | Promise<boolean>> = {
  'The window has a null origin': () => origin === 'null',
  'A classic worker starts from a blob': () => inWorker('true'),
  'WebAssembly SIMD compiles in the worker': () =>
    inWorker(`!!new WebAssembly.Module(new Uint8Array([${SIMD_MODULE}]))`),
  'The worker can decode and draw images': () =>
    inWorker(`!!createImageBitmap && !!new OffscreenCanvas(1, 1).getContext('2d')`),
  'The window gets colour variables, and a class that names the theme': async () => {
    await new Promise((resolve) => setTimeout(resolve, THEME_WAIT_MS));
    const root = document.documentElement;
    return (
      getComputedStyle(root).getPropertyValue('--figma-color-bg') !== '' && root.matches('.figma-light, .figma-dark')
    );
  },
};

export function probeWindow(): Promise<Finding[]> {
  return Promise.all(
    Object.entries(FEATURES).map(async ([fact, holds]): Promise<Finding> => {
      try {
        return { fact, answer: (await holds()) ? 'yes' : 'no' };
      } catch (error) {
        return { fact, answer: 'threw', detail: String(error) };
      }
    }),
  );
}
