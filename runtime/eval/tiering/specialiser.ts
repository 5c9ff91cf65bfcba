export interface Specialiser {
  readonly name: string;
}
