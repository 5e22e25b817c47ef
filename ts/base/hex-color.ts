/** Spells 0xRRGGBB as `"#rrggbb"`. */
export function hexColor(rgb: number): `#${string}` {
  return `#${rgb.toString(16).padStart(6, "0")}`;
}
