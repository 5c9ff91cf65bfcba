import esjay from "./esjay.cjs";

export const { compile, createEngine, named, SError } = esjay.api();
