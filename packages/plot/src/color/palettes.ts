/** The colours of a figure's page. */
export interface Theme {
  readonly paper: string;
  readonly wash: string;
  readonly ink: string;
  readonly soft: string;
  readonly grid: string;
  /** Okabe and Ito's colours, then some of Paul Tol's: both sets stay apart for colour-blind readers. */
  readonly series: readonly string[];
  /** Quiet colours for classes that lie under tracks. */
  readonly backdrop: readonly string[];
  readonly greys: readonly string[];
}

const colors = (list: string): string[] => list.split(" ").map((hex) => `#${hex}`);

export const THEMES: Readonly<Record<"light" | "dark", Theme>> = {
  light: {
    paper: "#ffffff",
    wash: "#f6f7f6",
    ink: "#1d2a28",
    soft: "#5a6866",
    grid: "#e2e6e5",
    series: colors("0072b2 d55e00 009e73 cc79a7 e69f00 56b4e9 332288 882255 999933 555555"),
    backdrop: colors("f2f0e8 c5dbc0 bbccee eeeebb ffcccc cceeff cccccc e3cfe8 e8d2ae a9c4b8"),
    greys: colors("fafafa a4a4a4"),
  },
  dark: {
    paper: "#1b1b1f",
    wash: "#232328",
    ink: "#e6e8e7",
    soft: "#a3aba9",
    grid: "#36383c",
    series: colors("56b4e9 f0863a 2fc79b dd8fbb f0e442 3d8bd4 b0a4f5 ee6677 bbcc33 cccccc"),
    backdrop: colors("28282c 2f4a37 2c3a58 4f4f2c 553333 28505a 4a4a4a 4a3552 54432a 36504a"),
    greys: colors("202024 66666b"),
  },
};

/** Paul Tol's muted colours, for the classes of a map that is shown alone. */
export const CLASS_COLORS = colors("ddcc77 117733 88ccee cc6677 332288 44aa99 882255 999933 aa4499 dddddd");

export const RAMPS = {
  viridis: colors("440154 482878 3e4989 31688e 26828e 1f9e89 35b779 6ece58 b5de2b fde725"),
  // Lightness rises all the way, so heights can be read without telling green from brown.
  terrain: colors("254a3c 4a6b3f 7f8746 b39f62 d9c19b f7f1e6"),
  diverging: colors("2166ac 67a9cf d1e5f0 f7f7f7 fddbc7 ef8a62 b2182b"),
};

/** Red, green, blue and opacity of "#rrggbb" or "#rrggbbaa". */
export function channels(color: string): number[] {
  return [1, 3, 5, 7].map((at) => Number.parseInt(`${color}ff`.slice(at, at + 2), 16));
}

export function toHex(rgb: readonly number[]): string {
  return `#${rgb.map((value) => Math.round(value).toString(16).padStart(2, "0")).join("")}`;
}

/** Evenly spaced colours along a ramp. */
export function spreadRamp(stops: readonly string[], count: number): string[] {
  return Array.from({ length: count }, (_, k) => {
    const at = (count > 1 ? k / (count - 1) : 0.5) * (stops.length - 1);
    const [from, to] = [channels(stops[Math.floor(at)]), channels(stops[Math.ceil(at)])];
    return toHex([0, 1, 2].map((c) => from[c] + (at % 1) * (to[c] - from[c])));
  });
}
