import Regular from '@fontsource/inter/files/inter-latin-400-normal.woff';
import Bold from '@fontsource/inter/files/inter-latin-700-normal.woff';
import Black from '@fontsource/inter/files/inter-latin-900-normal.woff';
import { render } from 'preact';
import { installFont } from '../figma/geometry/fonts.ts';
import { Playground } from './playground.ts';
import { SAMPLE_NAMES } from './samples/samples.ts';
import { App } from './views/app.tsx';

for (const [style, bytes] of Object.entries({ Regular, Bold, Black })) installFont({ family: 'Inter', style }, bytes);

const built = async (name: string): Promise<string> => (await fetch(`plugin/${name}`)).text();
const manifest = JSON.parse(await built('manifest.json'));
const playground = new Playground({ manifest, code: await built(manifest.main), html: await built(manifest.ui) });
render(<App playground={playground} />, document.body);

// The browser tests ask for an empty page, and drive it through this global.
Object.assign(window, { playground });
if (location.search !== '?empty') {
  await playground.open({ samples: SAMPLE_NAMES });
  await playground.plugin.start();
}
