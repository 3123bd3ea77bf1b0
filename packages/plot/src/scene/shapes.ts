/** A rectangle in pixels, from its top left. */
export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** An image as bytes of red, green, blue and opacity, row by row from the top left. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly rgba: Uint8ClampedArray;
}

/** Lines or rings, each as x, y, x, y and so on. A path of one position is a dot as wide as the stroke. */
export interface PathShape {
  readonly type: "path";
  readonly paths: readonly (readonly number[])[];
  readonly fill?: string;
  readonly stroke?: string;
  readonly width?: number;
  readonly opacity?: number;
  readonly dashed?: boolean;
}

export interface TextShape {
  readonly type: "text";
  readonly text: string;
  readonly x: number;
  /** The baseline. */
  readonly y: number;
  readonly size: number;
  readonly color: string;
  readonly anchor?: "middle" | "end";
  readonly bold?: boolean;
  /** Reads from bottom to top. */
  readonly upright?: boolean;
  /** The colour of an outline that sets it off from a map. */
  readonly halo?: string;
}

/** What figures are made of. SVG and PNG both draw these, so they show the same picture. */
export type Shape =
  | PathShape
  | TextShape
  | { readonly type: "image"; readonly box: Box; readonly pixels: Pixels }
  | { readonly type: "clip"; readonly box: Box; readonly shapes: readonly Shape[] };

export interface Scene {
  readonly title: string;
  readonly width: number;
  readonly height: number;
  readonly shapes: readonly Shape[];
}

/** Shapes, and the y at which the space that they take ends. */
export interface Drawn {
  readonly shapes: readonly Shape[];
  readonly bottom: number;
}

/** The top left and the width of the space for a panel, which chooses its own height. */
export type Slot = Omit<Box, "height">;

export function boxRing({ x, y, width, height }: Box): number[] {
  return [x, y, x + width, y, x + width, y + height, x, y + height, x, y];
}

export function filledBox(box: Box, fill: string, opacity?: number): PathShape {
  return { type: "path", paths: [boxRing(box)], fill, opacity };
}

/** The lines through positions, broken where one is missing. */
export function brokenLine(start: number, end: number, x: (i: number) => number, y: (i: number) => number): number[][] {
  const paths: number[][] = [[]];
  for (let i = start; i < end; i++) {
    const [u, v, path] = [x(i), y(i), paths[paths.length - 1]];
    if (Number.isFinite(u + v)) path.push(u, v);
    else if (path.length > 0) paths.push([]);
  }
  return paths.filter((path) => path.length > 0);
}

/** A dot at each position that is not missing. */
export function dots(start: number, end: number, x: (i: number) => number, y: (i: number) => number): number[][] {
  const paths: number[][] = [];
  for (let i = start; i < end; i++) if (Number.isFinite(x(i) + y(i))) paths.push([x(i), y(i)]);
  return paths;
}
