import type { ErrorCode, ReadingQuestion, Thing, Error as WireError } from "../generated/index.js";

/** Every failure but an abort. The message names the cause and the remedy. */
export class ClewError extends Error {
  override readonly name = "ClewError";
  readonly code: ErrorCode;
  /** What an unknown or ambiguous name may have meant. */
  readonly candidates: Thing[];
  /** The likely readings of a file that was refused for having several, each with the option that chooses it. */
  question?: ReadingQuestion;

  constructor(code: ErrorCode, message: string, candidates: Thing[] = []) {
    super(message);
    this.code = code;
    this.candidates = candidates;
  }
}

export function fromWire(json: string): ClewError {
  const { code, message, candidates, question }: WireError = JSON.parse(json);
  return Object.assign(new ClewError(code, message, candidates), question && { question });
}

export const reasonOf = (error: unknown) => (error instanceof Error ? error.message : String(error));
