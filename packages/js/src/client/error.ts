import type { ErrorCode, Thing, Error as WireError } from "../generated/index.js";

/** Every failure but an abort. The message names the cause and the remedy. */
export class ClewError extends Error {
  override readonly name = "ClewError";
  readonly code: ErrorCode;
  /** What an unknown or ambiguous name may have meant. */
  readonly candidates: Thing[];

  constructor(code: ErrorCode, message: string, candidates: Thing[] = []) {
    super(message);
    this.code = code;
    this.candidates = candidates;
  }
}

export function fromWire(json: string): ClewError {
  const { code, message, candidates }: WireError = JSON.parse(json);
  return new ClewError(code, message, candidates);
}

export const reasonOf = (error: unknown) => (error instanceof Error ? error.message : String(error));
