#include <form.priv.h>

/* What has been typed stays in the form's window until the field is left; this copies it to the buffer now. */
void nw_sync_field(FIELD *field) {
    FORM *form = field->form;
    if (!form || form->current != field || !(form->status & _POSTED) || !(form->status & _WINDOW_MODIFIED)) return;
    ClrStatus(form, _WINDOW_MODIFIED);
    SetStatus(form, _FCHECK_REQUIRED);
    _nc_get_fieldbuffer(form, field, field->buf);
    wmove(form->w, form->currow, form->curcol);
}

bool nw_field_changed(FIELD *field) {
    const FORM *form = field->form;
    bool being_edited = form && form->current == field && (form->status & (_WINDOW_MODIFIED | _FCHECK_REQUIRED));
    return being_edited || field_status(field);
}

static bool accepts(const FIELDTYPE *type, const TypeArgument *argument, int code) {
    if (type && type->status & _LINKED_TYPE) return accepts(type->left, argument->left, code) || accepts(type->right, argument->right, code);
    return !type || !type->charcheck.occheck || type->charcheck.occheck(code, argument);
}

/* Types a character if the field's type accepts it, which the wide library never asks. */
int nw_form_type(FORM *form, int code) {
    const FIELD *field = form->status & _POSTED ? form->current : NULL;
    if (wcwidth(code) < 1 || (field && !accepts(field->type, field->arg, code))) return E_UNKNOWN_COMMAND;
    return form_driver_w(form, OK, code);
}
