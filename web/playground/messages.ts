/** From the page to its frame. */
export interface RunRequest {
  /** CommonJS, line for line as the user wrote it. */
  script: string;
  focus: boolean;
}

/** From the frame to the page. The user's code can send these too, so they are only ever shown as text. */
export type Outcome = { type: "finished" } | { type: "error"; message: string; line?: number };
