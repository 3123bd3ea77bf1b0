import { type Grid, type Position, SpoorError, xFromColumn, yFromRow } from "@spoor/core";

/** The number of the cell in a row and column, or −1 if there is none. All count from 0, from the top left. */
export function cellFromRowColumn(grid: Grid, row: number, column: number): number {
  const isInside = row >= 0 && row < grid.height && column >= 0 && column < grid.width;
  return isInside && Number.isInteger(row) && Number.isInteger(column) ? row * grid.width + column : -1;
}

/** Whether a grid has a cell of this number. */
export function isValidCell(grid: Grid, cell: number): boolean {
  return Number.isInteger(cell) && cell >= 0 && cell < grid.width * grid.height;
}

export function checkCell(grid: Grid, cell: number): number {
  if (isValidCell(grid, cell)) return cell;
  throw new SpoorError(
    "invalid-cell",
    `There is no cell ${cell}.`,
    `Give a whole number from 0 to ${grid.width * grid.height - 1}.`,
  );
}

/** The row and column of a cell. */
export function rowColumnFromCell(grid: Grid, cell: number): { readonly row: number; readonly column: number } {
  return { row: Math.floor(checkCell(grid, cell) / grid.width), column: cell % grid.width };
}

/** The centre of a cell. */
export function xyFromCell(grid: Grid, cell: number): Position {
  return [xFromColumn(grid, checkCell(grid, cell) % grid.width), yFromRow(grid, Math.floor(cell / grid.width))];
}

/** The corner of cells nearest to 0, 0, if the grid went on for ever. Grids with one origin and cell size line up. */
export function gridOrigin({ xmin, ymax, cellWidth, cellHeight }: Grid): Position {
  return [xmin - cellWidth * Math.round(xmin / cellWidth), ymax - cellHeight * Math.round(ymax / cellHeight)];
}
