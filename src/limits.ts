/** Sizes beyond which input is refused. Each is well above real use; docs/limits.md states them. */
export const LIMITS = {
  jsonBytes: 64e6,
  jsonDepth: 32,
  tableBytes: 256e6,
  sweepBytes: 500e6,
  netcdfBytes: 16e9,
  netcdfLevels: 200,
  tableLevels: 200_000,
  expressionDepth: 100,
  termsPerExpression: 20_000,
  termsPerProblem: 1_000_000,
  variables: 100_000,
  gridPoints: 250_000,
  starts: 10_000,
  enduranceDays: 3650,
  samples: 1_000_000,
  recordSamples: 10_000_000,
} as const;
