#pragma once

#include <cstddef>
#include <cstdlib>
#include <memory>
#include <span>

namespace axon {

// The lanes of the widest vector. Arrays are padded to it whatever the machine, so that their layout is fixed.
inline constexpr int maxLanes = 16;

constexpr int padded(int count) {
    return (count + maxLanes - 1) / maxLanes * maxLanes;
}

// A half-open range of units.
struct UnitRange {
    int begin = 0;
    int end = 0;

    [[nodiscard]] int size() const { return end - begin; }
    [[nodiscard]] bool empty() const { return end <= begin; }
};

// Floats that start as 0, aligned to a cache line, with room for a whole vector past the last.
class FloatArray {
public:
    FloatArray() = default;
    explicit FloatArray(size_t size);

    [[nodiscard]] float* data() const { return data_; }
    [[nodiscard]] size_t size() const { return size_; }
    [[nodiscard]] std::span<float> span() const { return {data_, size_}; }
    float& operator[](size_t index) const { return data_[index]; }
    void fill(float value) const;

private:
    struct Free {
        void operator()(void* memory) const { std::free(memory); }
    };

    std::unique_ptr<void, Free> memory_;
    float* data_ = nullptr;
    size_t size_ = 0;
};

} // namespace axon
