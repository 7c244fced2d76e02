import * as hb from 'harfbuzzjs';
import { parsePathData } from '../../../core/geometry/path-data.ts';
import { transformPath, type Path } from '../../../core/geometry/path.ts';
import { extractTables, type ReadRange } from './sfnt.ts';

export type Range = readonly [least: number, most: number];

/** One font of a file. A variable font covers a range of weights and widths. */
export interface Face {
  readonly family: string;
  /** Every name that a file may ask for it by, as `nameKey` spells them. */
  readonly names: readonly string[];
  readonly weight: Range;
  /** In percent of the normal width. */
  readonly width: Range;
  readonly italic: boolean;
  has(codePoint: number): boolean;
  /** The face at a place on its variation axes. Axes that it lacks are ignored. */
  instance(axes: Readonly<Record<string, number>>): Font;
}

/** Illustrator asks for "OpenSans-Bold" where others ask for "Open Sans Bold". */
export const nameKey = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

/** In percent, for OpenType's width classes 1 to 9. */
export const WIDTH_CLASSES = [50, 62.5, 75, 87.5, 100, 112.5, 125, 150, 200];

const NAME = { family: 1, full: 4, postScript: 6, typographicFamily: 16 };
/** Offsets in the OS/2 table, and its flags for italic and oblique. */
const OS2 = { weight: 4, width: 6, selection: 62, slanted: 0x201 };

/**
 * The font at an offset of a file. A system has hundreds, so the whole file is only read
 * once a text is set in it.
 */
export function readFace(read: ReadRange, size: number, offset: number, index: number): Face {
  const open = (...tags: string[]): hb.Face => new hb.Face(new hb.Blob(extractTables(read, offset, tags)));
  const header = open('name', 'OS/2', 'fvar');
  const entries = header.listNames().sort((a, b) => Number(b.language === 'en') - Number(a.language === 'en'));
  const names = [NAME.typographicFamily, NAME.family, NAME.full, NAME.postScript].flatMap((id) =>
    entries.filter(({ nameId }) => nameId === id).map(({ language }) => header.getName(id, language)),
  );

  const table = header.referenceTable('OS/2')?.slice();
  const field = (at: number): number => (table ? 256 * table[at] + table[at + 1] : 0);
  const axes = header.getAxisInfos();
  const range = (axis: string, fixed: number): Range =>
    axes[axis] ? [axes[axis].min, axes[axis].max] : [fixed, fixed];

  let [characters, whole]: [hb.Font?, hb.Face?] = [];
  const instances = new Map<string, Font>();
  return {
    family: names[0] ?? 'unnamed',
    names: names.map(nameKey),
    weight: range('wght', field(OS2.weight) || 400),
    width: range('wdth', WIDTH_CLASSES[field(OS2.width) - 1] ?? 100),
    italic: (field(OS2.selection) & OS2.slanted) !== 0,
    has: (codePoint) => Boolean((characters ??= new hb.Font(open('cmap', 'maxp'))).nominalGlyph(codePoint)),
    instance(wanted) {
      const settings = Object.entries(wanted).filter(([tag]) => Object.hasOwn(axes, tag));
      const font =
        instances.get(settings.join()) ??
        new Font((whole ??= new hb.Face(new hb.Blob(read(0, size)), index)), settings);
      instances.set(settings.join(), font);
      return font;
    },
  };
}

/** A face ready to set text. Its measures and outlines are in ems, with y pointing down. */
export class Font {
  readonly shaper: hb.Font;
  /** The size of the units that the shaper answers in. */
  readonly unit: number;
  readonly ascent: number;
  readonly descent: number;
  readonly xHeight: number;
  readonly features: ReadonlySet<string>;
  /** Whether its axes can slant it. */
  readonly slants: boolean;
  private readonly hasPictures: boolean;
  private readonly outlines = new Map<number, Path[]>();

  constructor(
    private readonly face: hb.Face,
    axes: readonly [tag: string, value: number][],
  ) {
    this.shaper = new hb.Font(face);
    if (axes.length > 0) this.shaper.setVariations(axes.map(([tag, value]) => new hb.Variation(tag, value)));
    this.unit = 1 / face.upem;
    const { ascender, descender } = this.shaper.hExtents();
    [this.ascent, this.descent] = [ascender * this.unit, -descender * this.unit];
    this.xHeight = this.shaper.getMetricPositionWithFallback(hb.MetricsTag.X_HEIGHT) * this.unit;
    this.features = new Set(face.getTableFeatureTags('GSUB'));
    this.slants = ['ital', 'slnt'].some((axis) => axis in face.getAxisInfos());
    this.hasPictures = ['CBLC', 'sbix', 'SVG '].some((table) => face.referenceTable(table));
  }

  advanceOf(character: string): number | undefined {
    const glyph = this.shaper.nominalGlyph(character.codePointAt(0) ?? 0);
    return glyph ? this.shaper.glyphHAdvance(glyph) * this.unit : undefined;
  }

  /**
   * In font units, the height that a glyph hangs from in a vertical line, where the font states it. This build of
   * HarfBuzz does not read it, and takes the ascent.
   */
  verticalOrigin(glyph: number): number | undefined {
    const extents = this.shaper.glyphExtents(glyph);
    const [header, metrics] = ['vhea', 'vmtx'].map((tag) => this.face.referenceTable(tag));
    if (!header || !metrics || !extents) return undefined;
    // The first glyphs have an advance and a top bearing each, and the rest only a bearing.
    const full = 256 * header[34] + header[35];
    const at = glyph < full ? 4 * glyph + 2 : 2 * (glyph + full);
    return at + 1 < metrics.length ? extents.yBearing + ((metrics[at] << 24) >> 16) + metrics[at + 1] : undefined;
  }

  /** Whether a glyph is drawn as a picture or in layers of colour, which one outline cannot show. */
  isColored(glyph: number): boolean {
    return this.hasPictures || this.face.glyphHasColorPaint(glyph) || this.face.getGlyphColorLayers(glyph).length > 0;
  }

  outline(glyph: number): Path[] {
    const paths =
      this.outlines.get(glyph) ??
      parsePathData(this.shaper.glyphToPath(glyph)).map((path) =>
        transformPath([this.unit, 0, 0, -this.unit, 0, 0], path),
      );
    this.outlines.set(glyph, paths);
    return paths;
  }
}
