/* C functions that menus and forms can call, each of which calls TypeScript. */
#include <form.h>
#include <menu.h>
#include <stdint.h>

#include "facade.h"

/* Keep in step with Callback in ts/c/callbacks.ts. */
enum { OUTER_INIT, OUTER_TERM, INNER_INIT, INNER_TERM, CHECK_FIELD, CHECK_CHARACTER, NEXT_CHOICE, PREVIOUS_CHOICE };

bool HOST(host_callback)(int which, const void *owner, const void *argument);

static void outer_init(void *owner) { host_callback(OUTER_INIT, owner, NULL); }
static void outer_term(void *owner) { host_callback(OUTER_TERM, owner, NULL); }
static void inner_init(void *owner) { host_callback(INNER_INIT, owner, NULL); }
static void inner_term(void *owner) { host_callback(INNER_TERM, owner, NULL); }

/* Every menu and form copies these defaults; TypeScript knows which of them have a function to call. */
void nw_install_hooks(void) {
    set_menu_init(NULL, (Menu_Hook)(void (*)(void))outer_init);
    set_menu_term(NULL, (Menu_Hook)(void (*)(void))outer_term);
    set_item_init(NULL, (Menu_Hook)(void (*)(void))inner_init);
    set_item_term(NULL, (Menu_Hook)(void (*)(void))inner_term);
    set_form_init(NULL, (Form_Hook)(void (*)(void))outer_init);
    set_form_term(NULL, (Form_Hook)(void (*)(void))outer_term);
    set_field_init(NULL, (Form_Hook)(void (*)(void))inner_init);
    set_field_term(NULL, (Form_Hook)(void (*)(void))inner_term);
}

static bool check_field(FIELD *field, const void *type) { return host_callback(CHECK_FIELD, type, field); }
static bool next_choice(FIELD *field, const void *type) { return host_callback(NEXT_CHOICE, type, field); }
static bool previous_choice(FIELD *field, const void *type) { return host_callback(PREVIOUS_CHOICE, type, field); }

static bool check_character(int code, const void *type) {
    return host_callback(CHECK_CHARACTER, type, (const void *)(intptr_t)code);
}

/* Callbacks are not told their type, so the type's own address is passed as each field's argument. */
static void *take_type(va_list *arguments) {
    return va_arg(*arguments, void *);
}

FIELDTYPE *nw_new_fieldtype(void) {
    FIELDTYPE *type = new_fieldtype(check_field, check_character);
    if (type) set_fieldtype_arg(type, take_type, NULL, NULL);
    return type;
}

int nw_enable_choices(FIELDTYPE *type) {
    return set_fieldtype_choice(type, next_choice, previous_choice);
}

/* In the order of BUILT_IN_TYPES in ts/c/field-types.ts. */
FIELDTYPE *nw_built_in_type(int index) {
    FIELDTYPE *const types[] = {TYPE_ALPHA, TYPE_ALNUM, TYPE_ENUM, TYPE_INTEGER, TYPE_NUMERIC, TYPE_REGEXP, TYPE_IPV4};
    return types[index];
}
