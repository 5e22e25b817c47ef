// <sys/queue.h>, which musl lacks. glibc's is Berkeley's file, under the BSD licence and not the LGPL.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cached, digestOf } from "../../ts/compiler/machine/cache.js";
import { BuildError, run } from "../../ts/compiler/machine/process.js";
import { fetchFile, localFile, type Place, webAddress } from "../ncurses/download.js";
import { inProject } from "../paths.js";

/** Every glibc from 2.8 to 2.43 has this same file, so most Linux machines need no download. */
const SHA256 = "8b284031772b1ba2035d9b05b24f2cb9b23e7bd324bcccb5e3fcc57d34aafa48";
const ADDRESSES = [
  "https://sourceware.org/git/?p=glibc.git;a=blob_plain;f=misc/sys/queue.h;hb=glibc-2.41",
  "https://gitlab.com/gnutools/glibc/-/raw/glibc-2.41/misc/sys/queue.h",
  "https://raw.githubusercontent.com/bminor/glibc/glibc-2.41/misc/sys/queue.h",
];

const INSTALLED: Place = {
  name: "this machine's C library",
  async getFile() {
    const included = await run("cc", ["-E", "-include", "sys/queue.h", "-xc", "/dev/null"]);
    return /"(.*\/sys\/queue\.h)"/.exec(included)?.[1] as string;
  },
};

const PRELUDE = `/* Changed for ncurses-wasm. */
#include <stddef.h>
#define __QUEUE_NOTHING
typedef void *__attribute__((__may_alias__)) __queue_pointer;
#define __TAILQ_BEFORE(link) ((__typeof__(*(link)))*(__queue_pointer *)((__queue_pointer *)(link))[1])`;

/** These macros are expressions, so a comma may join them. */
const EXPRESSIONS = /_INIT|^S.*_(INSERT|REMOVE_HEAD)/;

function asExpression(body: string): string {
  return `((void)(${body.replace(/if (.*\))(\s*\\\n.*);/g, "$1 && ($2);").replaceAll(";", ",")} 0))`;
}

/** The others evaluate their pointers once, without which `TAILQ_REMOVE(q, TAILQ_LAST(…), …)` ruins the list. */
function asStatement(body: string, name: string, parameters: string[]): string {
  const pointers = parameters.filter((parameter) => body.includes(`(${parameter})->`));
  // One macro may use another, so each has its own variables.
  const copies = pointers.map((pointer) => `__typeof__(&*(${pointer})) __${name}_${pointer} = &*(${pointer});`);
  const rest = body.replace(RegExp(`\\((${pointers.join("|")})\\)`, "g"), `(__${name}_$1)`);
  return `do { ${copies.join(" ")}${rest}} while (0)`;
}

/** Programs that were written against our releases may rely on each of these differences from glibc. */
function adapted(header: string): string {
  return (
    header
      .replaceAll("_SYS_QUEUE_H_", "_SYS_QUEUE_H")
      .replace("#define\t_SYS_QUEUE_H", `$&\n${PRELUDE}`)
      // These names are the program's.
      .replace(/^#define\sCIRCLEQ_(.*\\\n)*.*\n/gm, "")
      .replaceAll("curelm", "__curelm")
      // C89 has no empty arguments.
      .replaceAll("type,)", "type, __QUEUE_NOTHING)")
      // A SIMPLEQ is an STAILQ, so the macros of either work on both.
      .replace(/\bsq(?=[eh]_)/g, "stq")
      // Going backwards needs no name for the head, and does not break the rules of aliasing.
      .replace(/\*\(\(\(struct headname \*\)(\S+)\)->tqh_last\)/g, "__TAILQ_BEFORE$1")
      .replace(/(\w+)\((.*)\) do \{([^#]*?)\} while .*/g, (_macro, name: string, parameters: string, body: string) => {
        const changed = EXPRESSIONS.test(name) ? asExpression(body) : asStatement(body, name, parameters.split(", "));
        return `${name}(${parameters}) ${changed}`;
      })
  );
}

/** Returns a folder with `include`. */
export function queueLayer(): Promise<string> {
  const key = digestOf(inProject("scripts/sysroot/queue.ts"));
  return cached({ name: "queue", key, title: "Getting glibc's <sys/queue.h>" }, async (folder) => {
    const [path, given] = [join(folder, "include/sys/queue.h"), process.env.GLIBC_QUEUE_H];
    const places = given ? [localFile(given)] : [INSTALLED, ...ADDRESSES.map((url) => webAddress(url))];
    await fetchFile(places, SHA256, path).catch(({ message }: Error) => {
      const advice = "Get misc/sys/queue.h of glibc 2.41, and set GLIBC_QUEUE_H to its path.";
      throw new BuildError(`cannot get glibc's <sys/queue.h>:\n${message}\n${advice}`);
    });
    writeFileSync(path, adapted(readFileSync(path, "utf8")));
  });
}
