/** A part of a recording, in seconds from its start. */
export interface Stretch {
  startSeconds: number;
  endSeconds: number;
}
