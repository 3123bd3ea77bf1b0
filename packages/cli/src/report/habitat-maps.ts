import {
  checkpoint,
  distanceIn,
  type Extent,
  type Features,
  type Grid,
  geometryExtent,
  getNumbers,
  isSpoorError,
  loadRaster,
  makeGrid,
  metricFrame,
  type Notice,
  type ProgressOptions,
  padExtent,
  pointsExtent,
  type Raster,
  type RasterSource,
  splitAnimals,
  type Track,
  transformFeatures,
  unionExtent,
} from "@spoor/core";
import { type HomeRanges, isopleths } from "@spoor/homerange";
import { resampleRaster } from "@spoor/raster";
import { spaceUse } from "@spoor/sim";
import type { SelectionModel } from "@spoor/ssf";

/** What is drawn and saved for one animal. */
export interface AnimalMaps {
  readonly id: string;
  readonly track: Track;
  /** Its AKDE range, or its KDE range if it has none. */
  readonly range: HomeRanges | null;
  readonly habitat: Raster | null;
  readonly use: Raster | null;
  readonly notices: readonly Notice[];
}

const MAX_SIDE = 400;

/** Cells in metres around a track and its ranges: the map's own size, or coarser where they would be too many to show. */
function gridAround(track: Track, map: RasterSource, outline?: Features): Grid {
  const frame = metricFrame({ x: getNumbers(track, "x"), y: getNumbers(track, "y") }, track.crs);
  const shapes =
    outline && (frame.crs ? transformFeatures(outline, frame.crs) : outline).features.map(({ geometry }) => geometry);
  const box: Extent = unionExtent([pointsExtent(frame), geometryExtent(shapes ?? [])]);
  const { xmin, ymax, cellHeight, crs } = map.grid;
  const native = track.crs ? distanceIn(crs)(xmin, ymax, xmin, ymax - cellHeight) : cellHeight;
  const [spanX, spanY] = [box.xmax - box.xmin, box.ymax - box.ymin];
  const side = 1.15 * Math.max(spanX, spanY, 10 * native);
  const resolution = Math.max(native, Number((side / MAX_SIDE).toPrecision(2)));
  return makeGrid(padExtent(box, (side - spanX) / 2, (side - spanY) / 2), { resolution, crs: frame.crs ?? crs });
}

function onGrid(map: RasterSource, grid: Grid): Promise<Raster> {
  // A map with no CRS is taken to share the track's, as it was for the fit.
  return loadRaster(
    resampleRaster({ ...map, grid: { ...map.grid, crs: map.grid.crs ?? grid.crs } }, { grid, method: "nearest" }),
  );
}

const canShow = (track: Track, map: RasterSource): boolean =>
  track.crs?.isLonLat ? !!map.grid.crs : !!track.crs || !map.grid.crs?.isLonLat;

export async function habitatAround(track: Track, map: RasterSource): Promise<Raster | null> {
  return canShow(track, map) ? onGrid(map, gridAround(track, map)) : null;
}

export async function animalMaps(
  whole: Track,
  covariates: readonly RasterSource[],
  estimates: readonly HomeRanges[],
  model: SelectionModel | null,
  progress: ProgressOptions,
): Promise<AnimalMaps[]> {
  const animals = [...splitAnimals(whole)];
  const made: AnimalMaps[] = [];
  for (const [id, track] of animals) {
    checkpoint(progress, made.length, animals.length);
    const own = estimates.map((all) => ({
      ...all,
      ranges: all.ranges.filter((range) => range.id === id),
      notices: [],
    }));
    const range = own.find(({ ranges }) => ranges[0].isopleths.length > 0) ?? null;
    const entry = { id, track, range, habitat: null, use: null, notices: [] };
    if (covariates.length === 0 || !covariates.every((map) => canShow(track, map))) {
      made.push(entry);
      continue;
    }
    try {
      const grid = gridAround(track, covariates[0], range ? isopleths(range) : undefined);
      const maps = await Promise.all(covariates.map((map) => onGrid(map, grid)));
      made.push({ ...entry, habitat: maps[0] });
      if (!model?.fits.some((fit) => fit.id === id)) continue;
      const use = spaceUse(model, maps, { animal: id, grid, signal: progress.signal });
      made[made.length - 1] = {
        ...entry,
        habitat: maps[0],
        use,
        notices: use.notices.filter(({ code }) => code !== "missing-cells"),
      };
    } catch (error) {
      if (!isSpoorError(error) || error.code === "cancelled") throw error;
      const reached = made.at(-1)?.id === id ? (made.pop() as AnimalMaps) : entry;
      const message = `${id} has no map of predicted space use. ${error.message.replace(`${id}: `, "")}`;
      made.push({ ...reached, notices: [{ code: "no-space-use", message, animal: id }] });
    }
  }
  return made;
}
