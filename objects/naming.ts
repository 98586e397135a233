import { InputError } from './errors.ts';

/** Puts a file's name, or other context, before the message of any InputError that the action throws. */
export function naming<T>(context: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${context}: ${error.message}`) : error;
  }
}
