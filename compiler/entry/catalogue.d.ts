// The build writes this module from the folders of runtime/library.
declare module "esjay:catalogue" {
  export const catalogue: import("../../runtime/eval/libraries.ts").Catalogue;
}
