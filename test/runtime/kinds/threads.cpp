#include <atomic>
#include <chrono>
#include <condition_variable>
#include <filesystem>
#include <fstream>
#include <future>
#include <iostream>
#include <mutex>
#include <random>
#include <string>
#include <thread>

using namespace std::chrono_literals;

struct Noisy {
    std::string name = "unnamed";
    ~Noisy() { std::cout << "destroyed " << name << std::endl; }
};
static thread_local Noisy noisy;

/* A constructor may wait. */
static const int early = (std::this_thread::sleep_for(1ms), 5);

static int constructions;
static void use_static() { static const int once = (std::this_thread::sleep_for(2ms), ++constructions); }

int main() {
    std::thread rival(use_static);
    use_static();
    rival.join();
    std::cout << "constructed " << constructions << '\n';

    std::atomic<bool> running{true};
    std::atomic<int> ticks{0};
    std::thread ticker([&] {
        noisy.name = "ticker";
        for (; running; ticks++) std::this_thread::sleep_for(1ms);
    });
    while (ticks < 3) std::this_thread::yield();
    running = false;
    ticker.join();

    auto failing = std::async(std::launch::async, [] {
        try {
            throw std::runtime_error("first");
        } catch (const std::exception &error) {
            std::this_thread::sleep_for(2ms);
            throw std::logic_error(std::string(error.what()) + " and second");
        }
    });
    try {
        failing.get();
    } catch (const std::logic_error &error) {
        std::cout << error.what() << ' ' << early << '\n';
    }

    std::mutex mutex;
    std::condition_variable changed;
    std::unique_lock<std::mutex> lock(mutex);
    auto before = std::chrono::steady_clock::now();
    std::cout << changed.wait_for(lock, 5ms, [] { return false; }) << (std::chrono::steady_clock::now() - before >= 5ms) << '\n';

    std::random_device device;
    std::cout << (device() != device() || device() != device()) << '\n';
    std::filesystem::create_directories("saves/old");
    std::ofstream("saves/old/one") << "text";
    std::filesystem::copy_file("saves/old/one", "saves/two");
    std::cout << std::filesystem::file_size("saves/two") << std::filesystem::remove_all("saves") << '\n';
    noisy.name = "main";
}
