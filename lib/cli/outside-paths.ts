/** Answered outside Next.js. */
export const OUTSIDE_PATHS = ["/api/health", "/api/metrics", "/as2", "/as2/certificate"];
