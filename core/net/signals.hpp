#pragma once

#include "core/net/kernels.hpp"

#include <array>
#include <cstring>

namespace axon {

// The units of a layer that send. Threads list their own ranges for the next cycle, while others may still be
// reading this cycle's list.
class Signals {
public:
    explicit Signals(int size) : size_(size), parts_(padded(size) / maxLanes) {
        for (std::vector<Signal>& buffer : buffers_) {
            buffer.resize(size);
        }
    }

    // A unit sends if its amount is not 0.
    void list(const float* amounts, UnitRange range) {
        parts_[range.begin / maxLanes] = {range.end,
                                          kernels_.listSignals(amounts, range, next() + range.begin)};
    }

    // Joins the ranges into the list that is read from now on.
    void publish() {
        Signal* const listed = next();
        size_t count = parts_.front().count;
        for (int begin = parts_.front().end; begin < size_; begin = parts_[begin / maxLanes].end) {
            const int more = parts_[begin / maxLanes].count;
            std::memmove(listed + count, listed + begin, more * sizeof(Signal));
            count += more;
        }
        published_ = {listed, count};
    }

    void listAll(const float* amounts) {
        list(amounts, {0, size_});
        publish();
    }

    [[nodiscard]] std::span<const Signal> published() const { return published_; }

private:
    struct Part {
        int end = 0;
        int count = 0;
    };

    Signal* next() { return buffers_[published_.data() == buffers_[0].data() ? 1 : 0].data(); }

    int size_;
    const NetKernels& kernels_ = netKernels();
    std::array<std::vector<Signal>, 2> buffers_;
    std::vector<Part> parts_;
    alignas(64) std::span<const Signal> published_; // apart, for every thread reads it
};

} // namespace axon
