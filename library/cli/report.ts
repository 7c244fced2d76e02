import { messageOf, WarpError } from '../../core/errors.ts';

const SYSTEM_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file.',
  EISDIR: 'This is a folder, not a file.',
  ENOTDIR: 'Part of the path is a file, not a folder.',
  EEXIST: 'Part of the path is a file, not a folder.',
  EACCES: 'Permission was denied.',
  EPERM: 'Permission was denied.',
  EROFS: 'The disk is read-only.',
  ENOSPC: 'The disk is full.',
  ENAMETOOLONG: 'The name is too long.',
};

/** One line for the user, whatever was thrown. */
export function explain(error: unknown): string {
  if (error instanceof WarpError) return error.message;
  const known = SYSTEM_ERRORS[(error as NodeJS.ErrnoException | undefined)?.code ?? ''];
  return known ?? `An unexpected fault stopped the work: ${messageOf(error).split('\n')[0].slice(0, 200)}`;
}

/** Names come from files, and a control character in one must not reach the terminal. */
export function say(line: string): void {
  process.stderr.write(`${line.replace(/\p{Cc}/gu, ' ')}\n`);
}

/** Runs work on a file, and puts the file's name before any fault. */
export async function about<T>(name: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw new WarpError(`${name}: ${explain(error)}`);
  }
}
