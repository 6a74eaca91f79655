export const PAGE_BYTES = 65_536;
/** Just under 2 GB, so that every address is a positive 32-bit integer. */
export const MOST_PAGES = 32_767;
