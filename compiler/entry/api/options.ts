const CHOICES: Readonly<Record<string, readonly string[]>> = {
  dialect: ["s", "r"],
  optimize: ["off", "default", "eager"],
};

export function checkText(what: string, value: unknown): void {
  if (typeof value !== "string") throw new TypeError(`${what} must be a string`);
}

export function checkName(name: unknown): void {
  if (typeof name !== "string" || name === "")
    throw new TypeError("a name must be a string that is not empty");
}

/** Refuses what a caller without types may pass: a misspelt option, or a value that it cannot have. */
export function checkOptions(options: object, known: readonly string[]): void {
  for (const [name, value] of Object.entries(options)) {
    if (!known.includes(name)) throw new TypeError(`unknown option "${name}": use ${known.join(", ")}`);
    if (value === undefined) continue;
    if (name in CHOICES && !CHOICES[name].includes(value))
      throw new TypeError(`${name} must be one of ${CHOICES[name].join(", ")}`);
    if (name === "timeLimit" && !(typeof value === "number" && value > 0))
      throw new TypeError("timeLimit must be a positive number of milliseconds");
    if (name === "file") checkText(name, value);
  }
}
