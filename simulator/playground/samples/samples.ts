import { drawFigure } from './figure.ts';
import { drawIcons } from './icons.ts';
import { drawLabel } from './label.ts';
import { drawBadge, drawPath, drawWordmark } from './lettering.ts';

/** Each draws on the user's current page, and returns the layers to select. */
export const SAMPLES = {
  figure: {
    title: 'Figure',
    draw: drawFigure,
    hint: 'Sweep over the points of an arm, and turn them by the knob. Or choose Pins, click the body, and drag a hand.',
  },
  wordmark: {
    title: 'Wordmark',
    draw: drawWordmark,
    hint: 'Pick a preset, or Shift-click the heart and pour the word into it.',
  },
  path: {
    title: 'Path',
    draw: drawPath,
    hint: 'Run the words along the curve, or select them with the ribbon and fill it.',
  },
  badge: {
    title: 'Badge',
    draw: drawBadge,
    hint: 'Drag an edge of the cage. Gradients, strokes and the mask all follow.',
  },
  label: { title: 'Label', draw: drawLabel, hint: 'Try the Cylinder preset. The picture bends with the type.' },
  icons: {
    title: 'Icons',
    draw: drawIcons,
    hint: 'Warp one icon, and copy the warp in the Library tab. Then select the others and paste.',
  },
};

export type SampleName = keyof typeof SAMPLES;
export const SAMPLE_NAMES = Object.keys(SAMPLES) as SampleName[];
