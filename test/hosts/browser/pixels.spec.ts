// Where text lands on the glass, with the fonts that `make test` installs.
import { expect, type Page } from "@playwright/test";
import { shows, test } from "../../support/page.js";
import { useStage } from "./stage.js";

const open = useStage();

const ROWS = [
  "The quick brown fox -> fi != ffl",
  "Tie\u0302\u0301ng Vie\u0323\u0302t, co\u00adop\u00aderate",
  "Καλημέρα κόσμε, ᾆσμα",
  "Съешь ещё этих булок",
  "Բարեւ աշխարհ",
  "გამარჯობა მსოფლიო",
  "שָׁלוֹם עוֹלָם (1) abc",
  "السَّلَامُ عليكم، لا إله ١٢٣",
  "नमस्ते दुनिया, क्षत्रिय स्त्री",
  "ওহে বিশ্ব, শ্রীকৃষ্ণ",
  "ਸਤਿ ਸ੍ਰੀ ਅਕਾਲ ਦੁਨੀਆ",
  "હેલો વિશ્વ, શ્રી",
  "வணக்கம் உலகம், கௌரவம்",
  "హలో ప్రపంచం, శ్రీ",
  "ನಮಸ್ಕಾರ ಜಗತ್ತು",
  "ഹലോ ലോകം, ക്ഷേത്രം",
  "ආයුබෝවන් ලෝකය",
  "สวัสดีชาวโลก น้ำ",
  "ສະບາຍດີຊາວໂລກ",
  "བཀྲ་ཤིས་བདེ་ལེགས།",
  "မင်္ဂလာပါ ကမ္ဘာ",
  "សួស្តី\u200bពិភពលោក",
  "ሰላም ልዑል",
  "「こんにちは」、。（世界）ﾊﾟﾝ",
  "你好，世界！《书》",
  "안녕하세요 \u1112\u1161\u11ab\u1100\u1173\u11af",
  "😀👍🏽👨‍👩‍👧❤️🇯🇵🏳️‍🌈1️⃣ ❤ ☺",
  "⣿⠿⡇ ▀▄█░ ←→ ∑ \ue0b0 \u202eabc\u202c ﷽",
];

/** For each row of cells, the pixel columns in which the red border is strongest. */
async function borderColumns(page: Page) {
  const picture = await page.locator(".xterm-screen").screenshot({ path: test.info().outputPath("box.png") });
  return page.evaluate(async (base64) => {
    const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${base64}`)).blob());
    const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d");
    canvas.drawImage(image, 0, 0);
    const { rows } = view.terminal;
    return Array.from({ length: rows - 2 }, (_, row) => {
      const { data } = canvas.getImageData(0, Math.floor(((row + 1.5) * image.height) / rows), image.width, 1);
      const columns = [];
      for (let x = image.width >> 1; x < image.width; x++)
        if (data[4 * x] > 100 && data[4 * x + 1] + data[4 * x + 2] === 0) columns.push(x);
      return columns.slice(-1).filter((x) => x > image.width * 0.9)[0];
    });
  }, picture.toString("base64"));
}

for (const [renderer, graphemes, deviceScaleFactor] of [
  ["dom", true, 1],
  ["dom", false, 1.5],
  ["webgl", true, 1],
] as const) {
  test.describe(() => {
    test.use({ deviceScaleFactor });
    test(`a border after 25 scripts is straight: ${renderer}, graphemes ${graphemes}`, async ({ page }) => {
      await open(page, '<div id="terminal"></div>');
      await page.evaluate(
        ([rows, renderer, graphemes]) =>
          show({ rows: rows.length + 2, cols: 50, renderer, graphemes, focus: false }, async (screen) => {
            const { stdscr } = screen;
            screen.init_pair(1, 196, -1);
            for (const [y, text] of rows.entries()) stdscr.addstr(y + 1, 1, text, y % 3 ? 0 : curses.A_BOLD);
            stdscr.addstr(1, 36, "秘密", curses.A_INVIS);
            stdscr.addstr(" a ", curses.A_REVERSE);
            stdscr.attrset(curses.COLOR_PAIR(1));
            stdscr.box();
            await stdscr.getch();
          }),
        [ROWS, renderer, graphemes] as const,
      );
      await shows(page, "┘");
      await expect(page.locator(".xterm-rows")).toHaveCount(renderer === "dom" ? 1 : 0);
      await page.evaluate("nextFrames()");
      const columns = await borderColumns(page);
      expect(columns[0]).toBeGreaterThan(0);
      expect(columns).toEqual(ROWS.map(() => columns[0]));
    });
  });
}
