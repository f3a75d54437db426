export const THEME_COOKIE = "postroom-theme";

/** Kept in a cookie, so that the server draws the page in the right theme from the start. */
export function setTheme(theme: "light" | "dark" | "system"): void {
  document.cookie = `${THEME_COOKIE}=${theme}; path=/; max-age=31536000; samesite=lax`;
  document.documentElement.dataset.theme = theme;
}
