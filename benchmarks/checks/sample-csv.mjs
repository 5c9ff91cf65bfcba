// Writes the CSV file that the import checks read: identifiers, measurements, categories, quoted text and dates.
import { closeSync, openSync, writeSync } from "node:fs";

const BLOCK_ROWS = 20000;
const CITIES = ["Oslo", "Lima", "Malmö", '"Paris, TX"', "New York", "Accra", "Hanoi"];

/** Park and Miller's generator, so that every run reads the same data. */
function uniformSource() {
  let state = 1;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** Gives the number of rows, and the sum of the column `count` as a check on the readers. */
export function writeSampleCsv(file, megabytes) {
  const uniform = uniformSource();
  const below = (limit) => Math.floor(uniform() * limit);
  const days = Array.from({ length: 9000 }, (_, day) => new Date(day * 86400000).toISOString().slice(0, 10));
  const descriptor = openSync(file, "w");
  let bytes = writeSync(descriptor, "id,count,x,y,z,city,code,day\n");
  let [rows, total] = [0, 0];
  while (bytes < megabytes * 1e6) {
    const lines = Array.from({ length: BLOCK_ROWS }, () => {
      const count = below(1000);
      total += count;
      const measurements = [
        below(1e9) / 1e6,
        (below(1e6) - 500000) / 100,
        below(50) === 0 ? "" : below(1e4) / 1e4,
      ];
      const labels = [CITIES[below(CITIES.length)], `K${below(5000)}`, days[below(days.length)]];
      return `${++rows},${count},${measurements.join(",")},${labels.join(",")}\n`;
    });
    bytes += writeSync(descriptor, lines.join(""));
  }
  closeSync(descriptor);
  return { rows, total };
}
