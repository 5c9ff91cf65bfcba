// Everything that compiled code refers to by name.
export { givenValue } from "./eval/arguments.ts";
