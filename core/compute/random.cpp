#include "core/compute/random.hpp"

#include <Random123/philox.h>

#include <numeric>

namespace axon {
namespace {

// The fewest rounds that pass BigCrush (Salmon et al., 2011).
using Philox = r123::Philox4x32_R<7>;

uint32_t low(uint64_t value) {
    return static_cast<uint32_t>(value);
}

uint32_t high(uint64_t value) {
    return static_cast<uint32_t>(value >> 32U);
}

float toUniform(uint32_t bits) {
    return static_cast<float>(bits >> 8U) * 0x1p-24F;
}

} // namespace

RandomStream::RandomStream(uint64_t seed, Purpose purpose, size_t element, uint64_t occasion)
    : occasion_(occasion) {
    const auto mixed =
        r123::Philox4x32()({{static_cast<uint32_t>(purpose), low(element), 0, 0}}, {{low(seed), high(seed)}});
    key_ = {mixed[0], mixed[1]};
}

inline std::array<uint32_t, 4> RandomStream::block(uint64_t index) const {
    const auto bits =
        Philox()({{low(index), high(index), low(occasion_), high(occasion_)}}, {{key_[0], key_[1]}});
    return {bits[0], bits[1], bits[2], bits[3]};
}

// Inlined, the rounds of neighbouring blocks overlap.
[[gnu::flatten]] void RandomStream::uniforms(uint64_t first, std::span<float> values) const {
    for (size_t done = 0; done < values.size();) {
        const auto bits = block((first + done) / 4);
        if ((first + done) % 4 == 0 && done + 4 <= values.size()) {
            for (size_t lane = 0; lane < 4; ++lane) {
                values[done + lane] = toUniform(bits[lane]);
            }
            done += 4;
            continue;
        }
        for (size_t lane = (first + done) % 4; lane < 4 && done < values.size(); ++lane) {
            values[done++] = toUniform(bits[lane]);
        }
    }
}

uint32_t RandomStream::nextBits() {
    if (next_ % 4 == 0) {
        block_ = block(next_ / 4);
    }
    return block_[next_++ % 4];
}

double RandomStream::nextUniform() {
    return nextBits() * 0x1p-32;
}

int RandomStream::nextBelow(int bound) {
    // Draws above the last whole multiple of the bound would favour small results.
    const auto range = static_cast<uint32_t>(bound);
    const uint32_t limit = UINT32_MAX - UINT32_MAX % range;
    uint32_t bits = nextBits();
    while (bits >= limit) {
        bits = nextBits();
    }
    return static_cast<int>(bits % range);
}

std::vector<int> RandomStream::permutation(int size) {
    // Not std::shuffle, whose result differs between standard libraries.
    std::vector<int> order(size);
    std::iota(order.begin(), order.end(), 0);
    for (int last = size - 1; last > 0; --last) {
        std::swap(order[last], order[nextBelow(last + 1)]);
    }
    return order;
}

} // namespace axon
