/** Natural Earth's countries at 1:50 million, which are in the public domain, as one SVG path in degrees east and south. */

import { createRequire } from "node:module";
import { geoEquirectangular, geoPath } from "d3-geo";
import { feature } from "topojson-client";

/** Positions are kept to a twentieth of a degree. */
const STEPS = 20;

export function outlines(): string {
  const atlas = createRequire(import.meta.url)("world-atlas/countries-50m.json");
  let [path, atX, atY] = ["", 0, 0];
  const degrees = (steps: number) => String(steps / STEPS).replace(/^(-?)0\./, "$1.");
  // Each point is given from the one before, which halves the file.
  const step = (command: string, x: number, y: number) => {
    const [dx, dy] = [Math.round(x * STEPS) - atX, Math.round(y * STEPS) - atY];
    if (command === " " && dx === 0 && dy === 0) return;
    path += `${command}${degrees(dx)} ${degrees(dy)}`;
    [atX, atY] = [atX + dx, atY + dy];
  };
  let start: [number, number] = [0, 0];
  const pen = {
    beginPath() {},
    arc() {},
    moveTo(x: number, y: number) {
      step("m", x, y);
      start = [atX, atY];
    },
    lineTo: (x: number, y: number) => step(" ", x, y),
    closePath() {
      path += "z";
      [atX, atY] = start;
    },
  };
  // The projection also cuts the countries that cross the 180th meridian.
  const projection = geoEquirectangular()
    .scale(180 / Math.PI)
    .translate([0, 0]);
  geoPath(projection, pen)(feature(atlas, atlas.objects.countries));
  return path.replaceAll(" -", "-");
}
