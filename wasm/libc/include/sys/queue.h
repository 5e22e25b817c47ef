/* The lists of queue(3), as far as glibc has them, but for CIRCLEQ. Where a link points back, it is to a pointer.
   docs/architecture.md says why glibc's own cannot serve. */
#ifndef _SYS_QUEUE_H
#define _SYS_QUEUE_H
#include <stddef.h>

/* Puts `item` at `link`, in a list whose pointers to the next are named `next`. */
#define __QUEUE_LINK(link, item, next) ((item)->next = (link), (link) = (item))
/* Takes `item` out of a singly linked list. `__link` is then where it was. */
#define __QUEUE_UNLINK(first, item, type, next) \
    struct type **__link = &(first); \
    while (*__link != (item)) __link = &(*__link)->next; \
    *__link = (*__link)->next

#define SLIST_HEAD(name, type) struct name { struct type *slh_first; }
#define SLIST_HEAD_INITIALIZER(head) {NULL}
#define SLIST_ENTRY(type) struct { struct type *sle_next; }
#define SLIST_FIRST(head) ((head)->slh_first)
#define SLIST_NEXT(item, field) ((item)->field.sle_next)
#define SLIST_EMPTY(head) (SLIST_FIRST(head) == NULL)
#define SLIST_INIT(head) ((void)(SLIST_FIRST(head) = NULL))
#define SLIST_FOREACH(item, head, field) for ((item) = SLIST_FIRST(head); (item); (item) = SLIST_NEXT(item, field))
#define SLIST_INSERT_HEAD(head, item, field) ((void)__QUEUE_LINK(SLIST_FIRST(head), item, field.sle_next))
#define SLIST_INSERT_AFTER(before, item, field) ((void)__QUEUE_LINK(SLIST_NEXT(before, field), item, field.sle_next))
#define SLIST_REMOVE_HEAD(head, field) ((void)(SLIST_FIRST(head) = SLIST_NEXT(SLIST_FIRST(head), field)))
#define SLIST_REMOVE(head, item, type, field) do { __QUEUE_UNLINK(SLIST_FIRST(head), item, type, field.sle_next); } while (0)

#define STAILQ_HEAD(name, type) struct name { struct type *stqh_first, **stqh_last; }
#define STAILQ_HEAD_INITIALIZER(head) {NULL, &(head).stqh_first}
#define STAILQ_ENTRY(type) struct { struct type *stqe_next; }
#define STAILQ_FIRST(head) ((head)->stqh_first)
#define STAILQ_NEXT(item, field) ((item)->field.stqe_next)
#define STAILQ_EMPTY(head) (STAILQ_FIRST(head) == NULL)
#define STAILQ_INIT(head) ((void)(*((head)->stqh_last = &STAILQ_FIRST(head)) = NULL))
#define STAILQ_FOREACH(item, head, field) for ((item) = STAILQ_FIRST(head); (item); (item) = STAILQ_NEXT(item, field))
#define __STAILQ_INSERT(head, link, item, field) \
    ((void)(__QUEUE_LINK(link, item, field.stqe_next), STAILQ_NEXT(item, field) || ((head)->stqh_last = &STAILQ_NEXT(item, field))))
#define STAILQ_INSERT_HEAD(head, item, field) __STAILQ_INSERT(head, STAILQ_FIRST(head), item, field)
#define STAILQ_INSERT_TAIL(head, item, field) __STAILQ_INSERT(head, *(head)->stqh_last, item, field)
#define STAILQ_INSERT_AFTER(head, before, item, field) __STAILQ_INSERT(head, STAILQ_NEXT(before, field), item, field)
#define STAILQ_REMOVE_HEAD(head, field) \
    ((void)((STAILQ_FIRST(head) = STAILQ_NEXT(STAILQ_FIRST(head), field)) || ((head)->stqh_last = &STAILQ_FIRST(head))))
#define STAILQ_REMOVE(head, item, type, field) do { \
    __QUEUE_UNLINK(STAILQ_FIRST(head), item, type, field.stqe_next); \
    if (!*__link) (head)->stqh_last = __link; \
} while (0)
#define STAILQ_CONCAT(head, other) do { \
    if (STAILQ_EMPTY(other)) break; \
    *(head)->stqh_last = STAILQ_FIRST(other); \
    (head)->stqh_last = (other)->stqh_last; \
    STAILQ_INIT(other); \
} while (0)

#define SIMPLEQ_HEAD STAILQ_HEAD
#define SIMPLEQ_HEAD_INITIALIZER STAILQ_HEAD_INITIALIZER
#define SIMPLEQ_ENTRY STAILQ_ENTRY
#define SIMPLEQ_FIRST STAILQ_FIRST
#define SIMPLEQ_NEXT STAILQ_NEXT
#define SIMPLEQ_EMPTY STAILQ_EMPTY
#define SIMPLEQ_INIT STAILQ_INIT
#define SIMPLEQ_FOREACH STAILQ_FOREACH
#define SIMPLEQ_INSERT_HEAD STAILQ_INSERT_HEAD
#define SIMPLEQ_INSERT_TAIL STAILQ_INSERT_TAIL
#define SIMPLEQ_INSERT_AFTER STAILQ_INSERT_AFTER
#define SIMPLEQ_REMOVE_HEAD STAILQ_REMOVE_HEAD
#define SIMPLEQ_REMOVE STAILQ_REMOVE

/* For lists with links both ways. `at_end` is done when `__item` is the last. */
#define __QUEUE_INSERT(link, item, next, previous, at_end) do { \
    __typeof__((item)->previous) __link = (link); \
    __typeof__(*__link) __item = (item); \
    __item->previous = __link; \
    if ((__item->next = *__link)) __item->next->previous = &__item->next; \
    else at_end; \
    *__link = __item; \
} while (0)
#define __QUEUE_REMOVE(item, next, previous, at_end) do { \
    __typeof__((item)->next) __item = (item); \
    if ((*__item->previous = __item->next)) __item->next->previous = __item->previous; \
    else at_end; \
} while (0)

#define LIST_HEAD(name, type) struct name { struct type *lh_first; }
#define LIST_HEAD_INITIALIZER(head) {NULL}
#define LIST_ENTRY(type) struct { struct type *le_next, **le_prev; }
#define LIST_FIRST(head) ((head)->lh_first)
#define LIST_NEXT(item, field) ((item)->field.le_next)
#define LIST_EMPTY(head) (LIST_FIRST(head) == NULL)
#define LIST_INIT(head) ((void)(LIST_FIRST(head) = NULL))
#define LIST_FOREACH(item, head, field) for ((item) = LIST_FIRST(head); (item); (item) = LIST_NEXT(item, field))
#define __LIST_INSERT(link, item, field) __QUEUE_INSERT(link, item, field.le_next, field.le_prev, (void)0)
#define LIST_INSERT_HEAD(head, item, field) __LIST_INSERT(&LIST_FIRST(head), item, field)
#define LIST_INSERT_AFTER(before, item, field) __LIST_INSERT(&LIST_NEXT(before, field), item, field)
#define LIST_INSERT_BEFORE(after, item, field) __LIST_INSERT((after)->field.le_prev, item, field)
#define LIST_REMOVE(item, field) __QUEUE_REMOVE(item, field.le_next, field.le_prev, (void)0)

#define TAILQ_HEAD(name, type) struct name { struct type *tqh_first, **tqh_last; }
#define TAILQ_HEAD_INITIALIZER(head) {NULL, &(head).tqh_first}
#define TAILQ_ENTRY(type) struct { struct type *tqe_next, **tqe_prev; }
#define TAILQ_FIRST(head) ((head)->tqh_first)
#define TAILQ_NEXT(item, field) ((item)->field.tqe_next)
/* A head and an entry are alike: a pointer forward, then a link back. This goes back twice and forward once. */
typedef void *__attribute__((__may_alias__)) __queue_pointer;
#define __TAILQ_BEFORE(link) ((__typeof__(*(link)))*(__queue_pointer *)((__queue_pointer *)(link))[1])
#define TAILQ_LAST(head, name) __TAILQ_BEFORE((head)->tqh_last)
#define TAILQ_PREV(item, name, field) __TAILQ_BEFORE((item)->field.tqe_prev)
#define TAILQ_EMPTY(head) (TAILQ_FIRST(head) == NULL)
#define TAILQ_INIT(head) ((void)(*((head)->tqh_last = &TAILQ_FIRST(head)) = NULL))
#define TAILQ_FOREACH(item, head, field) for ((item) = TAILQ_FIRST(head); (item); (item) = TAILQ_NEXT(item, field))
#define TAILQ_FOREACH_REVERSE(item, head, name, field) for ((item) = TAILQ_LAST(head, name); (item); (item) = TAILQ_PREV(item, name, field))
#define __TAILQ_INSERT(head, link, item, field) \
    __QUEUE_INSERT(link, item, field.tqe_next, field.tqe_prev, (head)->tqh_last = &TAILQ_NEXT(__item, field))
#define TAILQ_INSERT_HEAD(head, item, field) __TAILQ_INSERT(head, &TAILQ_FIRST(head), item, field)
#define TAILQ_INSERT_TAIL(head, item, field) __TAILQ_INSERT(head, (head)->tqh_last, item, field)
#define TAILQ_INSERT_AFTER(head, before, item, field) __TAILQ_INSERT(head, &TAILQ_NEXT(before, field), item, field)
#define TAILQ_INSERT_BEFORE(after, item, field) __QUEUE_INSERT((after)->field.tqe_prev, item, field.tqe_next, field.tqe_prev, (void)0)
#define TAILQ_REMOVE(head, item, field) __QUEUE_REMOVE(item, field.tqe_next, field.tqe_prev, (head)->tqh_last = __item->field.tqe_prev)
#define TAILQ_CONCAT(head, other, field) do { \
    if (TAILQ_EMPTY(other)) break; \
    *(TAILQ_FIRST(other)->field.tqe_prev = (head)->tqh_last) = TAILQ_FIRST(other); \
    (head)->tqh_last = (other)->tqh_last; \
    TAILQ_INIT(other); \
} while (0)
#endif
