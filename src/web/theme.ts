import { byId } from "./dom";

const root: HTMLElement = document.documentElement;

/** A colour of styles/theme.css, for drawing on a canvas. */
export function colour(name: string): string {
  return getComputedStyle(root).getPropertyValue(`--${name}`).trim();
}

/** Follows the system's choice of light or dark, and the button that overrides it. */
export function watchTheme(repaint: () => void): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const apply = (dark: boolean): void => {
    root.dataset.theme = dark ? "dark" : "light";
    repaint();
  };
  system.addEventListener("change", () => apply(system.matches));
  byId("theme").addEventListener("click", () => apply(root.dataset.theme !== "dark"));
  apply(system.matches);
}
