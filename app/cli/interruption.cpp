#include "app/cli/interruption.hpp"

#include <atomic>
#include <csignal>

namespace axon::cli {
namespace {

std::atomic<bool>& wasAsked() {
    static constinit std::atomic<bool> flag = false;
    return flag;
}

// A second signal does no more than the first, for `timeout` and batch systems send theirs twice.
void ask(int number) {
    wasAsked() = true;
    std::signal(number, ask);
}

} // namespace

void catchInterruptions() {
    std::signal(SIGINT, ask);
    std::signal(SIGTERM, ask);
}

bool isInterrupted() {
    return wasAsked().load(std::memory_order_relaxed);
}

} // namespace axon::cli
