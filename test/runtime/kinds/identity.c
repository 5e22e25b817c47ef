/* The user, and the time zone. */
#include "kind.h"

#include <grp.h>
#include <pwd.h>
#include <sys/wait.h>

static void in_zone(const char *zone) {
    static const time_t TIMES[] = {1673784000, 1689422400, 1678604399, 1678604400, 1699163999, 1699164000, 1679792400};
    char text[99];
    setenv("TZ", zone, 1);
    tzset();
    printf("%s: %ld %s %s\n", zone, timezone, tzname[0], tzname[localtime(TIMES)->tm_isdst || localtime(TIMES + 1)->tm_isdst]);
    for (size_t i = 0; i < sizeof TIMES / sizeof *TIMES; i++) {
        struct tm fields = *localtime(TIMES + i);
        strftime(text, sizeof text, "%a %j %F %T %z %Z", &fields);
        printf("%s %d %d\n", text, fields.tm_isdst, mktime(&fields) == TIMES[i]);
    }
    struct tm odd = {.tm_year = 123, .tm_mon = 14, .tm_mday = -3, .tm_hour = 30, .tm_isdst = -1};
    printf("%lld ", (long long)mktime(&odd));
    printf("%s", asctime(&odd));
}

int main(void) {
    SHOW(setgid(getgid()) + setuid(getuid()) + seteuid(geteuid()) + setregid(-1, getegid()));
    struct passwd *user = getpwuid(getuid());
    SHOW(user && *user->pw_name && *user->pw_dir == '/' && *user->pw_shell == '/');
    SHOW(getpwnam(strdup(user->pw_name))->pw_uid == getuid());
    SHOW(getpwnam("no such user") == NULL);
    SHOW(getgrgid(getgid()) != NULL);
    SHOW(wait(NULL));
    const char *zones[] = {"UTC", "JST-9", "<+0530>-5:30", "EST5EDT,M3.2.0,M11.1.0", "AEST-10AEDT,M10.1.0,M4.1.0/3",
                           "AAA3BBB,J60,300/1:30", "America/New_York", ":Europe/Berlin", "Asia/Tokyo", "Australia/Sydney", "Asia/Kathmandu"};
    for (size_t i = 0; i < sizeof zones / sizeof *zones; i++) in_zone(zones[i]);
    for (time_t time = -2000000000; time < 1900000000; time += 199999937) printf("%s", asctime(gmtime(&time)));
    SHOW(timegm(&(struct tm){.tm_year = 100, .tm_mon = 1, .tm_mday = 29}));
    return 0;
}
