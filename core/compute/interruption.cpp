#include "core/compute/interruption.hpp"

#include <utility>

namespace axon {
namespace {

thread_local const std::stop_token* innermost = nullptr;

} // namespace

Interruptible::Interruptible(std::stop_token stop)
    : stop_(std::move(stop)), outer_(std::exchange(innermost, &stop_)) {}

Interruptible::~Interruptible() {
    innermost = outer_;
}

std::stop_token Interruptible::token() {
    return innermost != nullptr ? *innermost : std::stop_token();
}

void throwIfCancelled() {
    if (innermost != nullptr && innermost->stop_requested()) {
        throw Interrupted();
    }
}

} // namespace axon
