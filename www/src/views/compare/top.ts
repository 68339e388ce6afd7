// What the comparisons share.

/** How many of the best pages count as the top, and how long a list may be. */
export const TOP = 20;
