#include "core/compute/float_array.hpp"

#include "core/formats/platform.hpp"

#include <algorithm>
#include <new>

namespace axon {

FloatArray::FloatArray(size_t size) : size_(size) {
    constexpr size_t alignment = maxLanes * sizeof(float);
    size_t bytes = size * sizeof(float) + 2 * alignment;
    // calloc leaves large blocks untouched, so that they cost nothing until they are used.
    memory_.reset(std::calloc(bytes, 1));
    if (!memory_) {
        throw std::bad_alloc();
    }
    preferHugePages(memory_.get(), bytes);
    void* start = memory_.get();
    data_ = static_cast<float*>(std::align(alignment, size * sizeof(float), start, bytes));
}

void FloatArray::fill(float value) const {
    std::fill_n(data_, size_, value);
}

} // namespace axon
