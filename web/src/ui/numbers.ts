// Ranges of numbers.

/** The whole numbers from `from` up to, but not including, `to`. */
export function between(from: number, to: number): number[] {
  return Array.from({ length: Math.max(0, to - from) }, (_, i) => from + i);
}

/** Where the bounds cross, the lower wins. */
export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}

/** `Math.max` cannot be spread over an array as long as a user's data may be. */
export function largest(numbers: readonly number[]): number {
  return numbers.reduce((a, b) => Math.max(a, b), 0);
}
