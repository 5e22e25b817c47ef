// Packs what has been built, and prints the tarball's path. Usage: tsx scripts/pack.ts [FOLDER]
import { resolve } from "node:path";
import { main } from "../ts/compiler/machine/process.js";
import { packInto } from "./package/tarball.js";

await main(async () => console.log(await packInto(resolve(process.argv[2] ?? "."))));
