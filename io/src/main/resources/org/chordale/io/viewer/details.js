// The panel on one cell. The user's text only ever becomes text nodes.

/** @import { Layer } from "./layer.js" */

const MOST_ROWS = 200;

/** @type {(tag: string, ...children: (Node | string)[]) => HTMLElement} */
function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/** @type {(layer: Layer, cell: number) => string} */
function describeArea(layer, cell) {
  const area = layer.areas[cell];
  const format = (/** @type {number} */ value) =>
    value.toLocaleString("en", {
      maximumSignificantDigits: 6,
      notation: value < 1e-4 || value > 1e12 ? "scientific" : "standard",
    });
  if (area === 0) {
    return "Outside the box";
  }
  if (layer.space.isSphere) {
    return area < 1e6 ? `Area ${format(area)} m²` : `Area ${format(area / 1e6)} km²`;
  }
  return `Area ${format(area)} in the box`;
}

/** @type {(layer: Layer, cell: number) => HTMLElement[]} */
export function describe(layer, cell) {
  const { space } = layer;
  const { columns } = space.data;
  const sites = layer.sitesOf(cell);
  const names = ["site", ...columns.map((column) => column.name), ...(space.isSphere ? ["lon", "lat"] : ["x", "y"])];
  const rows = sites
    .slice(0, MOST_ROWS)
    .map((site) => [
      String(site),
      ...columns.map((column) => column.values[site]),
      ...[0, 1].map((axis) => String(Number(space.coordinate(site, axis).toPrecision(9)))),
    ]);
  return [
    element("h2", layer.rows[cell] < 0 ? "A cell that is not in the table" : `Cell ${layer.rows[cell]}`),
    element("p", describeArea(layer, cell)),
    element(
      "table",
      element("tr", ...names.map((name) => element("th", name))),
      ...rows.map((row) => element("tr", ...row.map((value) => element("td", value)))),
    ),
    ...(sites.length > MOST_ROWS ? [element("p", `and ${sites.length - MOST_ROWS} more sites`)] : []),
  ];
}
