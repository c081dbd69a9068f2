#pragma once

#include "core/net/kernels.hpp"

#include <cstring>

namespace axon {

// The units of a layer that send in the coming cycle. Threads list their own ranges, and one then joins them.
class Signals {
public:
    explicit Signals(int size) : size_(size), signals_(size), parts_(padded(size) / maxLanes) {}

    // A unit sends if its amount is not 0.
    void list(const float* amounts, UnitRange range) {
        parts_[range.begin / maxLanes] = {range.end,
                                          kernels_.listSignals(amounts, range, &signals_[range.begin])};
    }

    void join() {
        count_ = parts_.front().count;
        for (int begin = parts_.front().end; begin < size_; begin = parts_[begin / maxLanes].end) {
            const int count = parts_[begin / maxLanes].count;
            std::memmove(&signals_[count_], &signals_[begin], count * sizeof(Signal));
            count_ += count;
        }
    }

    void listAll(const float* amounts) {
        list(amounts, {0, size_});
        join();
    }

    [[nodiscard]] std::span<const Signal> joined() const {
        return {signals_.data(), static_cast<size_t>(count_)};
    }

private:
    struct Part {
        int end = 0;
        int count = 0;
    };

    int size_;
    int count_ = 0;
    const NetKernels& kernels_ = netKernels();
    std::vector<Signal> signals_;
    std::vector<Part> parts_;
};

} // namespace axon
