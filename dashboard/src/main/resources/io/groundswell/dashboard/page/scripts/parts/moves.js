// A watched subject's move, in words.

import { count, windowSpan } from "../format.js";
import { nodeLink } from "./elements.js";

/** The subject, as a link to its page in the window of the move. */
export const movedSubject = (move) => nodeLink(move, { at: move.window.start });

export const moveText = ({ appeared, before, after, window }) =>
  `${appeared ? "appeared" : `rose from a reach of ${count(before)} to ${count(after)}`} (${windowSpan(window)})`;
