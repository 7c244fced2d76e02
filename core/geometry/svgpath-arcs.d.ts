// The one part of svgpath that the sandbox has room for. It has no typings of its own.
declare module 'svgpath/lib/a2c.js' {
  /** The cubics of an SVG arc, each as its four points' x,y pairs. None for an arc that is drawn as a line. */
  export default function arcToCubics(
    fromX: number,
    fromY: number,
    toX: number,
    toY: number,
    large: number,
    clockwise: number,
    radiusX: number,
    radiusY: number,
    degrees: number,
  ): number[][];
}
