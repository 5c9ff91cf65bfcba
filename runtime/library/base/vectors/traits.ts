// The combinations of traits that these builtins share.

export const PURE = { pure: true } as const;
/** The result is new, so a variable can be passed without being marked as shared. */
export const FRESH = { pure: true, borrows: true } as const;
export const ALLOCATING = { pure: true, allocates: true } as const;
export const PRIMITIVE = { pure: true, primitive: true } as const;
export const FRESH_PRIMITIVE = { ...PRIMITIVE, borrows: true } as const;
export const GENERIC_PRIMITIVE = { ...PRIMITIVE, dispatch: true } as const;
export const FRESH_GENERIC_PRIMITIVE = { ...FRESH_PRIMITIVE, dispatch: true } as const;
