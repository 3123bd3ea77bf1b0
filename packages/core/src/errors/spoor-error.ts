/**
 * The one error class of Spoor, for anything that a user can put right.
 *
 * @example
 * const error = new SpoorError("too-few-fixes", "Animal F1 has 2 fixes.", "Use at least 3.");
 * error.code; // "too-few-fixes"
 */
export class SpoorError extends Error {
  override readonly name = "SpoorError";
  /** A stable kebab-case name for the kind of problem. */
  readonly code: string;
  /** What went wrong. */
  override readonly cause: string;
  /** What to do about it. */
  readonly cure: string;

  constructor(code: string, cause: string, cure: string) {
    super(`${cause} ${cure}`);
    this.code = code;
    this.cause = cause;
    this.cure = cure;
  }
}

/** Whether a value is a SpoorError, also one thrown by another copy of this package. */
export function isSpoorError(value: unknown): value is SpoorError {
  return value instanceof Error && value.name === "SpoorError" && "code" in value && "cure" in value;
}
