import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { UNHINTED } from './svg-pairs.ts';

const DEJAVU = join(dirname(createRequire(import.meta.url).resolve('dejavu-fonts-ttf/package.json')), 'ttf');
/** Where Debian's fonts-droid-fallback puts its Chinese and Japanese letters. */
const DROID = '/usr/share/fonts/truetype/droid';
const OUT = fileURLToPath(new URL('../../out/fontconfig/', import.meta.url));

const GENERIC = {
  'sans-serif': 'DejaVu Sans',
  serif: 'DejaVu Serif',
  'Times New Roman': 'DejaVu Serif',
  monospace: 'DejaVu Sans Mono',
};

/** The same fonts for Chromium and for `warpSvg`, whatever else the machine has. */
export function sharedFonts() {
  const folders = [DEJAVU, DROID].filter((folder) => existsSync(folder));
  const aliases = Object.entries(GENERIC).map(
    ([generic, family]) => `<alias><family>${generic}</family><prefer><family>${family}</family></prefer></alias>`,
  );
  const fallback = `<match><edit name="family" mode="append_last"><string>DejaVu Sans</string></edit></match>`;
  const unhinted = '<match target="font"><edit name="hinting"><bool>false</bool></edit></match>';
  const places = folders.map((folder) => `<dir>${folder}</dir>`);
  mkdirSync(OUT, { recursive: true });
  const config = join(OUT, 'fonts.conf');
  writeFileSync(
    config,
    `<fontconfig>${[...places, ...aliases].join('')}${fallback}${unhinted}<cachedir>${OUT}</cachedir></fontconfig>`,
  );
  const files = folders.flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)));
  return {
    launch: { args: UNHINTED, env: { ...process.env, FONTCONFIG_FILE: config } },
    options: { fonts: files.map((file) => readFileSync(file)), systemFonts: false },
    /** Why a file's text cannot be compared on this machine, if it cannot. */
    lacking(svg: string): string | undefined {
      if (!svg.includes('<text')) return undefined;
      if (process.platform !== 'linux') return 'only on Linux can Chromium be given fonts';
      if (/\p{Script=Han}/u.test(svg) && !folders.includes(DROID)) return 'fonts-droid-fallback is not installed';
    },
  };
}
