// The panel that describes one cell. The user's text goes into text nodes only, so it is never parsed as markup.

/** @import { Diagram } from "./diagram.js" */

const MAX_ROWS = 200;

/** @type {(tag: string, ...children: (Node | string)[]) => HTMLElement} */
function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/** @type {(diagram: Diagram, cell: number) => string} */
function describeArea(diagram, cell) {
  const area = diagram.areas[cell];
  const format = (/** @type {number} */ value) =>
    value.toLocaleString("en", {
      maximumSignificantDigits: 6,
      notation: value < 1e-4 || value > 1e12 ? "scientific" : "standard",
    });
  if (area === 0) {
    return "Outside the box";
  }
  if (diagram.space.isSphere) {
    return area < 1e6 ? `Area ${format(area)} m²` : `Area ${format(area / 1e6)} km²`;
  }
  return `Area ${format(area)} in the box`;
}

/** @type {(diagram: Diagram, cell: number) => HTMLElement[]} */
export function describe(diagram, cell) {
  const { space } = diagram;
  const { columns } = space.data;
  const sites = diagram.sitesOf(cell);
  const names = ["site", ...columns.map((column) => column.name), ...(space.isSphere ? ["lon", "lat"] : ["x", "y"])];
  const rows = sites
    .slice(0, MAX_ROWS)
    .map((site) => [
      String(site),
      ...columns.map((column) => column.values[site]),
      ...[0, 1].map((axis) => String(Number(space.coordinate(site, axis).toPrecision(9)))),
    ]);
  return [
    element("h2", diagram.rows[cell] < 0 ? "A cell that is not in the table" : `Cell ${diagram.rows[cell]}`),
    element("p", describeArea(diagram, cell)),
    element(
      "table",
      element("tr", ...names.map((name) => element("th", name))),
      ...rows.map((row) => element("tr", ...row.map((value) => element("td", value)))),
    ),
    ...(sites.length > MAX_ROWS ? [element("p", `and ${sites.length - MAX_ROWS} more sites`)] : []),
  ];
}
