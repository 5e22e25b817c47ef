#pragma GCC diagnostic ignored "-Wformat"

static inline void in_header(long long value) { printf("%ld %s\n", value, "in a header"); }
