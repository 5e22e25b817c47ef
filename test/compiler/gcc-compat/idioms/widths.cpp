// Formats of the wrong width where only C++ can have them, and arrays of variable length with a first value.
#include <chrono>
#include <cstdarg>
#include <cstdint>
#include <cstdio>

namespace formats {
constexpr char count[] = "%ld %s\n";
}

struct Log {
    void say(const char *format, ...) const {
        va_list all;
        va_start(all, format);
        std::vprintf(format, all);
        va_end(all);
    }
    void operator()(const char *format, ...) const {
        va_list all;
        va_start(all, format);
        std::vprintf(format, all);
        va_end(all);
    }
};

template <typename Number> void show(Number value) { std::printf("%ld %s\n", value, "template"); }

enum Wide : std::int64_t { FAR = -5000000000 };
struct Point { int x, y; };

static void arrays(int n) {
    const char *names[n + 1] = {""};
    int first[n + 2] = {7}, grid[n + 1][n + 1] = {{3}};
    double halves[n + 1] = {0.5};
    char text[n + 3] = "";
    int Point::*members[n + 1] = {};
    std::printf("%d %d\n", names[0] != nullptr, names[1] != nullptr);
    std::printf("%d %d %d, %d %d %d\n", first[0], first[1], first[2], grid[0][0], grid[0][1], grid[1][0]);
    std::printf("%g %g, %d %d, %d\n", halves[0], halves[1], text[0], text[3], members[1] == nullptr);
}

int main(int n, char **) {
    std::printf(formats::count, std::chrono::milliseconds(-5000000000).count(), "chrono");
    std::printf(formats::count, 5L, "long");
    Log().say("%ld %s\n", FAR, "member");
    Log()("%ld %s\n", FAR, "operator");
    show(std::int64_t(-5000000000));
    show(-5L);
    [](auto value) { std::printf(R"(%lu "raw")" "\n", value); }(std::uint64_t(1) << 40);
    arrays(n);
}
