/* What we add to Emscripten's C library. The output is compared with glibc's. */
#define _GNU_SOURCE
#include <errno.h>
#include <error.h>
#include <fts.h>
#include <ftw.h>
#include <linux/limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/queue.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>
#include <wchar.h>

static void format_times(void) {
    const time_t times[] = {0, 951782400, 1104537599, 1230768000, 1609459199, 1709211723};
    char text[200];
    for (size_t i = 0; i < sizeof times / sizeof *times; i++) {
        const struct tm *time = gmtime(&times[i]);
        for (const char *letter = "aAbBcCdDeFgGhHIjklmMpPrRSTuUVwWxXyYz%"; *letter; letter++) {
            strftime(text, sizeof text, (char[]){'%', *letter, 0}, time);
            printf("%s|", text);
        }
        strftime(text, sizeof text, "%-d %_m %^a %#b %05Y %10B %Ey %Od", time);
        printf("%s %zu\n", text, strftime(text + 100, 4, "%Y", time));
    }
    wchar_t wide[20];
    printf("%zu %ls %g\n", wcsftime(wide, 20, L"%b %Y", gmtime(times)), wide, difftime(5, 7));
}

static void parse_times(void) {
    const char *cases[][2] = {
        {"2024-02-29 13:02:03 rest", "%F %T"}, {"Thu, 5 MARCH 98", "%a, %d %b %y"}, {"12/31/05 12:15 am", "%D %I:%M %p"},
        {"2001 060", "%Y %j"}, {"19991231", "%Y%m%d"}, {"7:05pm +05:30", "%l:%M%p %z"}, {"13/1", "%m/%d"}, {"5", "%d%"},
        {"930", "%H%M"}, {" 2/ 3/70  9", "%e/%m/%y %k"}, {"PM 03", "%p %I"}, {"951782400", "%s"}, {"2.1.1970 CET", "%-d.%-m.%Y %Z"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        struct tm t = {0};
        const char *rest = strptime(cases[i][0], cases[i][1], &t);
        if (!rest) puts("no match");
        else printf("%d-%d-%d %d:%d:%d %d %d %ld [%s]\n", t.tm_year, t.tm_mon, t.tm_mday, t.tm_hour, t.tm_min, t.tm_sec, t.tm_wday, t.tm_yday, t.tm_gmtoff, rest);
    }
}

static int by_name(const FTSENT **a, const FTSENT **b) { return strcmp((*a)->fts_name, (*b)->fts_name); }

static void walk(int options) {
    FTS *tree = fts_open((char *[]){"tree/", "missing", "tree/b/leaf", NULL}, options, by_name);
    for (FTSENT *entry; (entry = fts_read(tree));) {
        printf("%d %d %s %s %d\n", entry->fts_level, entry->fts_info, entry->fts_path, entry->fts_name, entry->fts_errno == ENOENT);
        if (!strcmp(entry->fts_name, "skipped")) fts_set(tree, entry, FTS_SKIP);
        if (strcmp(entry->fts_name, "b")) continue;
        for (FTSENT *child = fts_children(tree, 0); child; child = child->fts_link) printf("child %s\n", child->fts_name);
        if (!(options & (FTS_NOCHDIR | FTS_LOGICAL))) printf("in %s\n", entry->fts_path);
    }
    printf("%d %d\n", errno, fts_close(tree));
}

static int visited;
static int visit(const char *path, const struct stat *status, int kind) { return visited += kind == FTW_F, 0; }

static void walk_trees(void) {
    const char *folders[] = {"tree", "tree/b", "tree/empty", "tree/skipped"}, *files[] = {"tree/a", "tree/b/leaf", "tree/skipped/unseen"};
    for (int i = 0; i < 4; i++) mkdir(folders[i], 0777);
    for (int i = 0; i < 3; i++) fclose(fopen(files[i], "w"));
    ftw("tree", visit, 4);
    printf("%d files\n", visited);
    symlink("..", "tree/b/up");
    symlink("nowhere", "tree/broken");
    walk(FTS_PHYSICAL | FTS_NOCHDIR);
    walk(FTS_PHYSICAL);
    walk(FTS_LOGICAL);
}

struct node {
    int value;
    SLIST_ENTRY(node) single;
    STAILQ_ENTRY(node) queue;
    LIST_ENTRY(node) list;
    TAILQ_ENTRY(node) tail;
    SIMPLEQ_ENTRY(node) simple;
};

static void use_lists(void) {
    struct node n[] = {{0}, {1}, {2}, {3}, {4}}, *each;
    SLIST_HEAD(, node) single = SLIST_HEAD_INITIALIZER(single);
    STAILQ_HEAD(, node) queue = STAILQ_HEAD_INITIALIZER(queue);
    LIST_HEAD(, node) list;
    TAILQ_HEAD(tails, node) tail = TAILQ_HEAD_INITIALIZER(tail), more;
    LIST_INIT(&list);
    TAILQ_INIT(&more);
    printf("%d ", TAILQ_LAST(&tail, tails) == NULL);
    for (each = n; each < n + 3; each++) {
        SLIST_INSERT_HEAD(&single, each, single);
        STAILQ_INSERT_TAIL(&queue, each, queue);
        LIST_INSERT_HEAD(&list, each, list);
        TAILQ_INSERT_TAIL(&tail, each, tail);
    }
    SLIST_REMOVE(&single, &n[1], node, single);
    SLIST_INSERT_AFTER(&n[0], &n[3], single);
    STAILQ_REMOVE(&queue, &n[2], node, queue);
    STAILQ_REMOVE_HEAD(&queue, queue);
    STAILQ_INSERT_TAIL(&queue, &n[4], queue);
    LIST_INSERT_BEFORE(&n[2], &n[4], list);
    LIST_REMOVE(&n[1], list);
    TAILQ_REMOVE(&tail, &n[2], tail);
    TAILQ_INSERT_BEFORE(&n[0], &n[3], tail);
    TAILQ_INSERT_HEAD(&more, &n[4], tail);
    TAILQ_CONCAT(&tail, &more, tail);
    SLIST_FOREACH(each, &single, single) printf("s%d", each->value);
    STAILQ_FOREACH(each, &queue, queue) printf("q%d", each->value);
    LIST_FOREACH(each, &list, list) printf("l%d", each->value);
    TAILQ_FOREACH(each, &tail, tail) printf("t%d", each->value);
    TAILQ_FOREACH_REVERSE(each, &tail, tails, tail) printf("r%d", each->value);
    puts("");
}

static void use_simple_queues(void) {
    struct node n[] = {{0}, {1}, {2}, {3}, {4}}, *each;
    SIMPLEQ_HEAD(, node) simple;
    STAILQ_HEAD(, node) queue = STAILQ_HEAD_INITIALIZER(queue), more;
    SIMPLEQ_INIT(&simple);
    STAILQ_INIT(&more);
    for (each = n; each < n + 3; each++) {
        SIMPLEQ_INSERT_HEAD(&simple, each, simple);
        STAILQ_INSERT_HEAD(&more, each, queue);
    }
    SIMPLEQ_INSERT_AFTER(&simple, &n[0], &n[3], simple);
    SIMPLEQ_REMOVE(&simple, &n[2], node, simple);
    SIMPLEQ_INSERT_TAIL(&simple, &n[4], simple);
    STAILQ_CONCAT(&queue, &more);
    STAILQ_REMOVE(&queue, &n[2], node, queue);
    STAILQ_INSERT_AFTER(&queue, &n[0], &n[4], queue);
    SIMPLEQ_FOREACH(each, &simple, simple) printf("s%d", each->value);
    STAILQ_FOREACH(each, &queue, queue) printf("q%d", each->value);
    printf(" %d %d\n", SIMPLEQ_EMPTY(&simple), STAILQ_EMPTY(&more));
}

int main(void) {
    setvbuf(stdout, NULL, _IONBF, 0);
    dup2(1, 2);
    format_times();
    parse_times();
    walk_trees();
    use_lists();
    use_simple_queues();
    psignal(SIGINT, "got");
    printf("%d\n", reallocarray(NULL, (size_t)-1 / 2, 4) == NULL);
    program_invocation_name = "me";
    error_at_line(0, 0, "a.txt", 3, "bad %s", "line");
    error(3, ENOENT, "cannot open %d", 7);
}
