import type { TextFile } from "./text-file.js";

const INTRODUCTION = `Welcome. This sample has 100,000 lines; open a file of your own above.

  Scroll\tarrows, Page Up, Page Down, Home, End, or the wheel
  Find\t\t/ and then n or N. Try: 日本
  Copy\t\tdrag with the mouse, or press c for the whole page
  Menu\t\tm, or click the top left corner
`.split("\n");
const GREETINGS = [
  "Hello, world",
  "Grüß Gott",
  "こんにちは、日本",
  "Привет, мир",
  "Olá, mundo",
  "안녕하세요",
  "Γειά σου 👋",
];

export function sampleFile(): TextFile {
  const line = (index: number): string =>
    INTRODUCTION[index] ??
    `${"·".repeat(Math.round(12 + 11 * Math.sin(index / 4)))} ${GREETINGS[index % GREETINGS.length]}`;
  return { name: "sample.txt", encoding: "UTF-8", lines: Array.from({ length: 100_000 }, (_, index) => line(index)) };
}
