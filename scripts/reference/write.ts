import { rmSync } from "node:fs";
import { inProject, writeIfChanged } from "../paths.js";
import { referencePages } from "./pages.js";

const pages = referencePages();
rmSync(inProject("docs/api"), { recursive: true, force: true });
for (const [file, text] of Object.entries(pages)) writeIfChanged(inProject("docs/api", file), text);
