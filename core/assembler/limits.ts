/** Bounds that keep assembly quick and small whatever the text. docs/limits.md lists them. */
export const LIMITS = {
  fileBytes: 16 << 20,
  fileLines: 250_000,
  fileTokens: 1_500_000,
  expandedStatements: 500_000,
  expandedTokens: 3_000_000,
  expansionDepth: 300,
  includeDepth: 64,
  expressionDepth: 500,
  integerBits: 4096,
  diagnostics: 200,
} as const;
