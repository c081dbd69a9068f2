#include "core/net/pools.hpp"

#include <numeric>

namespace axon {
namespace {

int segmentLengthOf(const Shape& shape) {
    constexpr int slice = 128;
    return shape.hasPools ? shape.poolSize() : slice;
}

} // namespace

Pools::Pools(const Shape& shape)
    : shape_(shape), segmentLength_(segmentLengthOf(shape)), pools_(shape.hasPools ? shape.poolCount() + 1 : 1),
      segments_((shape.size() + segmentLength_ - 1) / segmentLength_) {
    leaveOut({});
}

int Pools::granule() const {
    return std::lcm(segmentLength_, maxLanes);
}

void Pools::leaveOut(std::span<const int> units) {
    counts_.assign(pools_.size(), static_cast<float>(shape_.poolSize()));
    for (const int unit : units) {
        float& count = counts_[shape_.hasPools ? unit / shape_.poolSize() + 1 : 0];
        count = std::max(count - 1, 1.0F);
    }
    counts_.front() = static_cast<float>(std::max<ptrdiff_t>(shape_.size() - std::ssize(units), 1));
}

void Pools::measure(const float* values, UnitRange range) {
    const int first = range.begin == 0 ? 0 : range.begin / segmentLength_;
    kernels_.summarise(values, range, segmentLength_, &segments_[first]);
}

void Pools::gather(float Pool::*mean, float Pool::*max) {
    SumAndMax total{0, segments_.front().max};
    for (const SumAndMax& segment : segments_) {
        total = {total.sum + segment.sum, std::max(total.max, segment.max)};
    }
    layer().*mean = total.sum / counts_.front();
    layer().*max = total.max;
    for (size_t pool = 1; pool < pools_.size(); ++pool) {
        pools_[pool].*mean = segments_[pool - 1].sum / counts_[pool];
        pools_[pool].*max = segments_[pool - 1].max;
    }
}

void Pools::spread(const float* byOwnPool, UnitRange range, float* values) const {
    const int first = shape_.hasPools ? range.begin / segmentLength_ : 0;
    kernels_.spread(byOwnPool + first, range, shape_.poolSize(), values);
}

void Pools::clear() {
    std::fill(pools_.begin(), pools_.end(), Pool{});
}

} // namespace axon
