/** Whether the page around an element is light or dark. */

const MID_GREY = 128;

/** Sites mark their theme in many ways, but all of them set light text on a dark page. */
export function themeAround(element: Element): "light" | "dark" {
  // A canvas turns every colour notation into red, green and blue.
  const canvas = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  if (!canvas) return "light";
  canvas.fillStyle = getComputedStyle(element).color;
  canvas.fillRect(0, 0, 1, 1);
  const [red = 0, green = 0, blue = 0] = canvas.getImageData(0, 0, 1, 1).data;
  return 0.3 * red + 0.59 * green + 0.11 * blue > MID_GREY ? "dark" : "light";
}

/** Calls `onChange` whenever the page's theme may have changed, until `signal` aborts. */
export function watchTheme(onChange: () => void, signal: AbortSignal): void {
  const observer = new MutationObserver(onChange);
  for (const node of [document.documentElement, document.body]) observer.observe(node, { attributes: true });
  signal.addEventListener("abort", () => observer.disconnect());
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", onChange, { signal });
  // A page that fades between themes has its new colour only at the end.
  addEventListener("transitionend", (event) => event.propertyName === "color" && onChange(), { signal });
}
