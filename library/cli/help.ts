import { PRESETS } from '../../core/rigs/preset/presets.ts';

const presetLines = PRESETS.map(({ name }) => name)
  .join(', ')
  .replace(/(.{40,52},) /g, `$1\n${' '.repeat(24)}`);

export const HELP = `Bend SVG art with a cage.

Usage:
  cage-warp warp art.svg --recipe pose.json -o out.svg
  cage-warp warp a.svg b.svg icons/ --recipe arch.json --out-dir out/
  cage-warp warp --preset arch --bend 0.4 < word.svg > arched.svg
  cage-warp weights [art.svg] --recipe pose.json --point 3 -o map.svg

The warp (give a recipe or a preset):
  -r, --recipe FILE     A recipe as JSON, such as the plugin exports.
  -p, --preset NAME     ${presetLines}
  -b, --bend AMOUNT     For a preset: -1 to 1, or -100% to 100%. Default 0.5.
      --vertical        For a preset: bend along the height.
      --method NAME     lbc, mvc, green or perspective. Overrides the recipe.
      --strokes MODE    keep or outline. Overrides the recipe.
      --gradients MODE  bend (as images, where need be) or fit (kept editable).
      --tolerance SIZE  The greatest error of a curve, in the art's units.

Files ("-" is standard input or output, which are also the defaults):
  -o, --output FILE     Where one result goes. A name in .svgz is compressed.
  -d, --out-dir FOLDER  Where many results go, each under its input's name.
      --font FILE       A font to outline text with. May be repeated.
      --no-system-fonts Use only the fonts given, and those that the art embeds.

weights draws which cage points move which part of the art:
      --point N[,N...]  A heat map of these points, counted from 0.
                        Without it, the region of every point.
      --posed           Draw the map on the pose instead of the cage.

  -q, --quiet           Print no progress. Warnings and errors still show.
  -h, --help            Print this.
  -v, --version         Print the version.

Exit status: 0 if every file was written, 1 if any was not, 2 for a wrong command.
`;
