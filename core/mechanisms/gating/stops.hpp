#pragma once

#include "core/mechanisms/gating/recorder.hpp"

namespace axon::gating {

// What a step, or a run, waits for.
struct Awaited {
    enum class Kind { Decision, Dopamine, Go, Burst, Dip };

    Kind kind = Kind::Decision;
    size_t stripe = 0; // for a Go
    int count = 1;
};

// Its `observe` gives the sentence of the awaited event, without the full stop. The recorder may be watched
// too; if it is not, restart it first.
std::shared_ptr<Probe> makeStop(std::shared_ptr<Recorder> recorder, Awaited awaited);

// The elapsed cycles of the awaited event, if it lies between the moment and the present.
std::optional<int64_t> findAhead(const Moment& moment, Awaited awaited);

} // namespace axon::gating
