import { arg, builtin } from "../../../eval/index.ts";
import { afterInjections, afterOralDoses } from "../../../numerics/mixed/structures/dosing.ts";
import { doubles, SError } from "../../../values/index.ts";

/** Repeats a single value for every row. */
function byRow(values: Float64Array, rows: number, name: string): Float64Array {
  if (values.length === rows) return values;
  if (values.length === 1) return new Float64Array(rows).fill(values[0]);
  throw new SError(`'${name}' must have one value, or one for each of the ${rows} times`);
}

export const definitions = [
  /** The concentrations after intravenous doses, as in the `Phenobarb` data. */
  builtin(
    "phenoModel",
    [arg.doubles("Subject"), arg.doubles("time"), arg.doubles("dose"), arg.doubles("lCl"), arg.doubles("lV")],
    { pure: true },
    (_, subject, time, dose, logClearance, logVolume) =>
      doubles(
        afterInjections({
          time,
          subject: byRow(subject, time.length, "Subject"),
          dose: byRow(dose, time.length, "dose"),
          logClearance: byRow(logClearance, time.length, "lCl"),
          logVolume: byRow(logVolume, time.length, "lV"),
        }),
      ),
  ),

  /** The concentrations after oral doses, as in the `Quinidine` data. */
  builtin(
    "quinModel",
    [
      arg.doubles("Subject"),
      arg.doubles("time"),
      arg.doubles("conc"),
      arg.doubles("dose"),
      arg.doubles("interval"),
      arg.doubles("lV"),
      arg.doubles("lKa"),
      arg.doubles("lCl"),
    ],
    { pure: true },
    (_, subject, time, measured, dose, interval, logVolume, logAbsorption, logClearance) =>
      doubles(
        afterOralDoses({
          time,
          subject: byRow(subject, time.length, "Subject"),
          measured: byRow(measured, time.length, "conc"),
          dose: byRow(dose, time.length, "dose"),
          interval: byRow(interval, time.length, "interval"),
          logVolume: byRow(logVolume, time.length, "lV"),
          logAbsorption: byRow(logAbsorption, time.length, "lKa"),
          logClearance: byRow(logClearance, time.length, "lCl"),
        }),
      ),
  ),
];
