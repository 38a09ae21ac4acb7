/** What the C front end refuses to exceed, so that no input can hang it or overflow the stack. */
export const LIMITS = {
  nesting: 256,
  /** Parameters of one macro, or fields of one struct. */
  members: 1024,
  tokens: 1_500_000,
  arrayElements: 65_536,
  /** Passes through a loop whose condition depends on the data. */
  undecidedPasses: 4096,
  /** Statements, expressions and array elements visited while unrolling. */
  work: 3_000_000,
} as const;

/** What builds the loops that cannot be unrolled. */
export const CONTROLLER = { lab: 'control', method: 'control-synthesis' } as const;

/** The method, or one of its baselines. */
export const isControllerMethod = (id: unknown): boolean => String(id).startsWith(`${CONTROLLER.lab}-`);
