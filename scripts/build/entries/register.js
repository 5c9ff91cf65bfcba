// `node --import esjay/register` lets JavaScript import S source.
import { register } from "node:module";

register("./import-hooks.js", import.meta.url);
