#include "tests/views/monkey/trail.hpp"

#include <QtGlobal>

#include <array>
#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <pthread.h>
#include <stop_token>
#include <utility>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/common_interface_defs.h>
#endif

namespace axon::test {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

constexpr auto longestSilence = 120s;
constexpr int linesKept = 40;

#ifdef __SANITIZE_ADDRESS__
constexpr std::array fatalSignals{SIGABRT, SIGILL}; // the sanitizer has more to say about the others
#else
constexpr std::array fatalSignals{SIGABRT, SIGILL, SIGSEGV, SIGBUS, SIGFPE};
#endif

// Not on the heap, which may be in any state when it is printed.
struct {
    uint32_t seed = 0;
    std::atomic<int> count = 0;
    std::array<std::array<char, 240>, linesKept> lines{};
    Clock::time_point notedAt;
    Clock::duration longest{};
    std::array<char, 240> slowest{};
} record;

void onFatalSignal(int number) {
    Trail::print();
#ifdef __SANITIZE_ADDRESS__
    __sanitizer_print_stack_trace();
#endif
    std::signal(number, SIG_DFL);
    std::raise(number);
}

void watch(const std::stop_token& stop, pthread_t watched) {
    int seen = 0;
    auto seenAt = Clock::now();
    while (!stop.stop_requested()) {
        std::this_thread::sleep_for(200ms);
        if (record.count != seen) {
            seen = record.count;
            seenAt = Clock::now();
        } else if (Clock::now() - seenAt > longestSilence) {
            std::fputs("The window hangs.\n", stderr);
            pthread_kill(watched, SIGABRT); // so that the stack shown is that of the thread that hangs
            return;
        }
    }
}

} // namespace

Trail::Trail(uint32_t seed)
    : echoes_(qEnvironmentVariableIsSet("AXON_MONKEY_ECHO")), watchdog_(watch, pthread_self()) {
    record.seed = seed;
    record.count = 0;
    record.longest = {};
    for (const int number : fatalSignals) {
        std::signal(number, onFatalSignal);
    }
#ifdef __SANITIZE_ADDRESS__
    __sanitizer_set_death_callback(print);
#endif
}

void Trail::note(const QString& action) const {
    const auto now = Clock::now();
    if (const auto taken = now - std::exchange(record.notedAt, now);
        record.count > 0 && taken > record.longest) {
        record.longest = taken;
        record.slowest = record.lines[(record.count - 1) % linesKept];
    }
    auto& line = record.lines[record.count % linesKept];
    qstrncpy(line.data(), action.toUtf8().constData(), line.size());
    ++record.count;
    if (echoes_) {
        std::fprintf(stderr, "%s\n", line.data());
    }
}

QString Trail::slowest() {
    return QString("%1 s: %2")
        .arg(std::chrono::duration<double>(record.longest).count(), 0, 'f', 1)
        .arg(record.slowest.data());
}

void Trail::print() {
    std::fprintf(stderr, "The last actions with AXON_MONKEY_SEED=%u:\n", record.seed);
    const int count = record.count;
    for (int index = qMax(0, count - linesKept); index < count; ++index) {
        std::fprintf(stderr, "  %s\n", record.lines[index % linesKept].data());
    }
}

} // namespace axon::test
