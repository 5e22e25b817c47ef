// ncurses' C++ binding has a main for programs that define an NCursesApplication. In an object of its own it would also
// be taken for a program that has merely forgotten its main.
extern "C" int nw_application_main(int argc, char *argv[]);
#define main nw_application_main

#include "cursesapp.cc"
#undef MODULE_ID
#define MODULE_ID(text)
#include "cursesmain.cc"
