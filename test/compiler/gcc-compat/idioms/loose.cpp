// C++ that g++ takes and clang does not.
#include <fstream>
#include <iostream>
#include <optional>
#include <sstream>

main(int argc, char **) {
    int n = argc + 2;
    int counts[n] = {0}, more[n]{};
    bool grid[n][n] = {{false}};
    char text[n] = "";
    char narrowed[] = {n + 62, 0};
    uint unsignedWithoutItsHeader = 3;
    std::cout << unsignedWithoutItsHeader << sizeof(fd_set) << "\n";
    register int fast = std::optional<int>(5).value();
    std::ofstream("saved.txt") << counts[2] << more[1] << grid[2][2] << +text << narrowed << fast << ' ' << 'é';
    std::stringstream all;
    all << std::ifstream("saved.txt").rdbuf();
    std::cout << all.str() << std::endl;
}
