export type Theme = 'light' | 'dark';

/** Figma's colour variables, without their prefix: light, then dark. */
const COLORS: Record<string, [string, string]> = {
  bg: ['#ffffff', '#2c2c2c'],
  'bg-secondary': ['#f5f5f5', '#383838'],
  'bg-tertiary': ['#e6e6e6', '#444444'],
  'bg-hover': ['#f5f5f5', '#383838'],
  'bg-pressed': ['#f5f5f5', '#383838'],
  'bg-disabled': ['#d9d9d9', '#757575'],
  'bg-inverse': ['#2c2c2c', '#ffffff'],
  'bg-selected': ['#e5f4ff', '#4a5878'],
  'bg-selected-secondary': ['#f2f9ff', '#394360'],
  'bg-brand': ['#0d99ff', '#0c8ce9'],
  'bg-brand-hover': ['#007be5', '#0a6dc2'],
  'bg-brand-tertiary': ['#e5f4ff', '#394360'],
  'bg-component': ['#9747ff', '#8a38f5'],
  'bg-danger': ['#f24822', '#e03e1a'],
  'bg-danger-tertiary': ['#ffe2e0', '#7c2622'],
  'bg-warning': ['#ffcd29', '#f3c11b'],
  'bg-warning-tertiary': ['#fff1c2', '#c58011'],
  'bg-success': ['#14ae5c', '#198f51'],
  border: ['#e6e6e6', '#444444'],
  'border-strong': ['#2c2c2c', '#ffffffe5'],
  'border-selected': ['#0d99ff', '#0c8ce9'],
  icon: ['#000000e5', '#ffffff'],
  'icon-secondary': ['#00000080', '#ffffffb2'],
  'icon-brand': ['#007be5', '#7cc4f8'],
  text: ['#000000e5', '#ffffff'],
  'text-secondary': ['#00000080', '#ffffffb2'],
  'text-tertiary': ['#0000004d', '#ffffff66'],
  'text-disabled': ['#0000004d', '#ffffff66'],
  'text-brand': ['#007be5', '#7cc4f8'],
  'text-component': ['#8638e5', '#d1a8ff'],
  'text-danger': ['#dc3412', '#fca397'],
  'text-warning': ['#b86200', '#f7d15f'],
  'text-onbrand': ['#ffffff', '#ffffff'],
  'text-oninverse': ['#ffffffe5', '#000000e5'],
};

export function themeCss(theme: Theme): string {
  const lines = Object.entries(COLORS).map(
    ([name, values]) => `--figma-color-${name}: ${values[theme === 'light' ? 0 : 1]};`,
  );
  return `:root { ${lines.join(' ')} }`;
}
