import type { Field } from "../field.js";
import { Editor, type TextFieldOptions } from "./editor.js";

/** @internal Makes a new field a text field, or disposes of it if the options are wrong. */
export function asTextField(field: Field, options: TextFieldOptions): Field {
  try {
    field._editor = new Editor(field._session, field._pointer, options);
    return field;
  } catch (error) {
    field.dispose();
    throw error;
  }
}
