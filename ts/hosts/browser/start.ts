import { fail } from "../../base/errors.js";
import { runApp } from "../app/run-app.js";

/** `runApp`, but an app that has no files is not left to believe that `persist` keeps something. */
export const startEitherKind: typeof runApp = async (terminal, app, options, onStart) => {
  if (typeof app === "function" && options && "store" in options)
    fail("argument", "persist keeps a C program's files, and an app in JavaScript has none");
  return runApp(terminal, app, options, onStart);
};
