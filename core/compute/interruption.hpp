#pragma once

#include <stdexcept>
#include <stop_token>

// A huge network takes long to build. These let another thread call the building off.
namespace axon {

class Interrupted : public std::runtime_error {
public:
    Interrupted() : std::runtime_error("the work was called off") {}
};

// While it lives, `throwIfCancelled` on this thread throws once a stop is requested. A simulation that was
// being built or initialised is then fit only to be destroyed.
class Interruptible {
public:
    explicit Interruptible(std::stop_token stop);
    ~Interruptible();
    Interruptible(const Interruptible&) = delete;
    Interruptible& operator=(const Interruptible&) = delete;

    // This thread's, for the threads that help it.
    static std::stop_token token();

private:
    std::stop_token stop_;
    const std::stop_token* outer_;
};

void throwIfCancelled();

} // namespace axon
