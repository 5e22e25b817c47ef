/** The numbers of Emscripten's libc. */
export const SIGNALS = {
  SIGHUP: 1,
  SIGINT: 2,
  SIGQUIT: 3,
  SIGKILL: 9,
  SIGUSR1: 10,
  SIGUSR2: 12,
  SIGALRM: 14,
  SIGTERM: 15,
  SIGWINCH: 28,
} as const;

/** The signals that `kill` can send. */
export type Signal = keyof typeof SIGNALS;
