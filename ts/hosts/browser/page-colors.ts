// Whether a colour is light, and whether the page around an element is.
import { ancestorsOf, onAbort } from "./dom.js";

/** White has less than three times the contrast against a colour of more than this relative luminance. */
const LIGHT = 0.3;
const WEIGHTS = [0.2126, 0.7152, 0.0722];
const GAMMA = 2.2;
const HALF_OPAQUE = 128;
/** Nothing announces some changes, such as a swapped style sheet. */
const LOOK_AGAIN_MS = 500;

let canvas: CanvasRenderingContext2D | undefined;

/** Red, green, blue and alpha, from any of CSS' notations. */
function channelsOf(color: string): number[] {
  canvas ??= document
    .createElement("canvas")
    .getContext("2d", { willReadFrequently: true }) as CanvasRenderingContext2D;
  canvas.fillStyle = "transparent";
  canvas.fillStyle = color;
  // A browser that resists fingerprinting gives false pixels, so they are read only for the newer notations.
  const plain = canvas.fillStyle;
  if (plain.startsWith("#")) return `${plain}ff`.match(/\w\w/g)?.map((hex) => Number.parseInt(hex, 16)) ?? [];
  if (plain.endsWith(", 0)")) return [];
  canvas.clearRect(0, 0, 1, 1);
  canvas.fillRect(0, 0, 1, 1);
  return [...canvas.getImageData(0, 0, 1, 1).data];
}

export const isClear = (color: string): boolean => !channelsOf(color)[3];

/** `undefined` for what is no colour, or is mostly transparent. */
export function isLight(color: string): boolean | undefined {
  const channels = channelsOf(color);
  if ((channels[3] ?? 0) < HALF_OPAQUE) return undefined;
  return WEIGHTS.reduce((sum, weight, at) => sum + weight * ((channels[at] as number) / 255) ** GAMMA, 0) > LIGHT;
}

/** By the nearest background. Where that is a picture, or there is none, the colour of the page's text tells. */
export function isOnLightPage(element: Element): boolean {
  for (const ancestor of ancestorsOf(element)) {
    const { backgroundColor, backgroundImage } = getComputedStyle(ancestor);
    if (backgroundImage !== "none") break;
    const light = isLight(backgroundColor);
    if (light !== undefined) return light;
  }
  return !isLight(getComputedStyle(element).color);
}

/** Calls `look` whenever the page may have changed its colours. */
export function watchPageColors(element: Element, look: () => void, signal: AbortSignal): void {
  const observer = new MutationObserver(look);
  for (const ancestor of ancestorsOf(element)) observer.observe(ancestor, { attributes: true });
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", look, { signal });
  const timer = setInterval(() => element.ownerDocument.hidden || look(), LOOK_AGAIN_MS);
  onAbort(signal, () => {
    observer.disconnect();
    clearInterval(timer);
  });
}
