#pragma once

#include <QString>

#include <cstdint>
#include <thread>

namespace axon::test {

// The latest actions of a random test. They are printed with the seed if the program crashes or hangs, and it
// counts as hung when none is noted for two minutes. One at a time, made and used on the window's thread.
class Trail {
public:
    explicit Trail(uint32_t seed);

    // Before the action is taken.
    void note(const QString& action) const;
    static void print();
    // The longest time from one action to the next, and the first of the two.
    [[nodiscard]] static QString slowest();

private:
    bool echoes_;
    std::jthread watchdog_;
};

} // namespace axon::test
