// Concentrations of a drug under repeated doses, in one compartment (Pinheiro and Bates 2000, sections 6.4 and 8.2).

/** The rows of each subject are together and in order of time. A dose that is NaN marks a row with none. */
export interface DosingRecords {
  subject: Float64Array;
  time: Float64Array;
  dose: Float64Array;
  logClearance: Float64Array;
  logVolume: Float64Array;
}

/** Doses enter the blood at once. The result is 0 in the rows of the doses. */
export function afterInjections({
  subject,
  time,
  dose,
  logClearance,
  logVolume,
}: DosingRecords): Float64Array {
  const concentrations = new Float64Array(time.length);
  let first = 0;
  for (let i = 0; i < time.length; i++) {
    if (subject[i] !== subject[first]) first = i;
    if (!Number.isNaN(dose[i])) continue;
    const elimination = Math.exp(logClearance[i] - logVolume[i]);
    let amount = 0;
    for (let k = first; k < i; k++) {
      if (!Number.isNaN(dose[k])) amount += dose[k] * Math.exp(-elimination * (time[i] - time[k]));
    }
    concentrations[i] = amount * Math.exp(-logVolume[i]);
  }
  return concentrations;
}

export interface OralRecords extends DosingRecords {
  logAbsorption: Float64Array;
  /** Where it is not NaN, the dose has been repeated at this interval until a steady state. */
  interval: Float64Array;
  /** NaN in the rows that have no measurement, where the result is 0. */
  measured: Float64Array;
}

/** Doses are absorbed at a first-order rate. */
export function afterOralDoses(records: OralRecords): Float64Array {
  const { subject, time, dose, interval, measured } = records;
  const concentrations = new Float64Array(time.length);
  // The concentrations in the blood and awaiting absorption, just after the latest dose.
  let [blood, waiting, dosedAt] = [0, 0, 0];
  for (let i = 0; i < time.length; i++) {
    if (i === 0 || subject[i] !== subject[i - 1]) [blood, waiting, dosedAt] = [0, 0, time[i]];
    const absorption = Math.exp(records.logAbsorption[i]);
    const elimination = Math.exp(records.logClearance[i] - records.logVolume[i]);
    const gain = absorption / (absorption - elimination);
    const kept = Math.exp(-elimination * (time[i] - dosedAt));
    const unabsorbed = Math.exp(-absorption * (time[i] - dosedAt));
    const current = blood * kept + waiting * gain * (kept - unabsorbed);
    if (Number.isNaN(dose[i])) {
      if (!Number.isNaN(measured[i])) concentrations[i] = current;
      continue;
    }
    const added = dose[i] * Math.exp(-records.logVolume[i]);
    if (Number.isNaN(interval[i])) {
      blood = current;
      waiting = waiting * unabsorbed + added;
    } else {
      waiting = added / -Math.expm1(-absorption * interval[i]);
      blood = gain * (added / -Math.expm1(-elimination * interval[i]) - waiting);
    }
    dosedAt = time[i];
  }
  return concentrations;
}
