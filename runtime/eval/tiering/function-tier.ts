export interface FunctionTier {
  readonly name: string;
}
