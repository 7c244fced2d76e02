import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { cagePoints } from '../../core/cage/cage.ts';
import { cageFromPaths } from '../../core/cage/read.ts';
import { parsePathData } from '../../core/geometry/path-data.ts';
import { warpSvg } from '../../library/index.ts';

const { resolve } = createRequire(import.meta.url);
const [NIGHT, CAGE_BLUE] = ['#17153b', '#4db5ff'];

interface Picture {
  readonly width: number;
  readonly height: number;
  /** SVG elements, drawn inside the cage. */
  readonly art: string;
  readonly cage: string;
  readonly pose: string;
  readonly pointRadius: number;
  /** SVG elements that stay as they are. */
  readonly caption?: string;
}

const grid = (x: number, y: number, size: number, columns: number, rows: number): string =>
  Array.from({ length: columns - 1 }, (_, i) => `M${x + (i + 1) * size} ${y}v${rows * size}`).join('') +
  Array.from({ length: rows - 1 }, (_, i) => `M${x} ${y + (i + 1) * size}h${columns * size}`).join('');

const ICON: Picture = {
  width: 128,
  height: 128,
  art: [0, 1, 2, 3, 4, 5, 6, 7, 8]
    .map(
      (i) =>
        `<rect x="${30 * (i % 3)}" y="${30 * Math.floor(i / 3)}" width="30" height="30" fill="${i % 2 ? '#ff5d8f' : '#ffc857'}"/>`,
    )
    .join(''),
  cage: 'M0 0H90V90H0Z',
  pose: 'M24 40C50 10 78 54 104 24V88C78 118 50 74 24 104Z',
  pointRadius: 7,
};

const COVER: Picture = {
  width: 1920,
  height: 1080,
  art: `<linearGradient id="dawn" gradientUnits="userSpaceOnUse" x2="1440"><stop stop-color="#ffc857"/><stop offset="1" stop-color="#ff5d8f"/></linearGradient>
    <path d="${grid(0, 0, 60, 24, 5)}" fill="none" stroke="#312e6b" stroke-width="2"/>
    <text x="720" y="224" text-anchor="middle" font-family="Inter" font-weight="900" font-size="244" fill="url(#dawn)">Cage Warp</text>`,
  cage: 'M0 0H1440V300H0Z',
  pose: 'M200 400C700 -40 1220 520 1720 190V620C1220 900 700 480 200 790Z',
  pointRadius: 16,
  caption: `<text x="960" y="950" text-anchor="middle" font-family="Inter" font-weight="500" font-size="60" fill="#fff">Bend any layers. Keep them editable.</text>`,
};

/** The listing's icon and cover as PNG files, bent by the product itself. */
export async function listingPictures(): Promise<{ icon: Uint8Array; cover: Uint8Array }> {
  await initWasm(readFileSync(resolve('@resvg/resvg-wasm/index_bg.wasm')));
  return { icon: await draw(ICON), cover: await draw(COVER) };
}

async function draw({ width, height, art, cage, pose, pointRadius, caption }: Picture): Promise<Uint8Array> {
  const page = (content: string): string =>
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}">${content}</svg>`;
  const fonts = [500, 900].map((weight) =>
    readFileSync(resolve(`@fontsource/inter/files/inter-latin-${weight}-normal.woff2`)),
  );
  const bend = async (content: string, to: string): Promise<string> => {
    const { svg, warnings } = await warpSvg(
      page(content),
      { version: 1, cage, pose: to },
      { fonts, systemFonts: false },
    );
    if (warnings.length > 0) throw new Error(warnings.join('\n'));
    return svg.replace(/^[^]*?<svg[^>]*>|<\/svg>\s*$/g, '');
  };
  const picture = page(
    (await bend(art, pose)) + (caption ? await bend(caption, cage) : '') + drawCage(pose, pointRadius),
  );
  return new Resvg(picture, { background: NIGHT }).render().asPng();
}

function drawCage(pose: string, radius: number): string {
  const outlines = cageFromPaths(parsePathData(pose));
  const points = cagePoints(outlines).map(({ x, y }) => `<circle cx="${x}" cy="${y}" r="${radius}" fill="#fff"/>`);
  return `<g stroke="${CAGE_BLUE}" stroke-width="${2 + radius / 5}"><path d="${pose}" fill="none"/>${points.join('')}</g>`;
}
