#include "core/net/peers.hpp"

#include <algorithm>

namespace axon {

void Exchange::perform(Peers& peers) const {
    const auto travelsAlone = [](const Part& part) { return part.values.size() > 16'384; };
    std::vector<float> bundle;
    for (const Part& part : parts_) {
        if (travelsAlone(part)) {
            peers.sum(part.values);
        } else {
            bundle.insert(bundle.end(), part.values.begin(), part.values.end());
        }
    }
    peers.sum(std::span(bundle));
    auto next = bundle.begin();
    for (const Part& part : parts_) {
        if (!travelsAlone(part)) {
            std::copy_n(next, part.values.size(), part.values.begin());
            next += std::ssize(part.values);
        }
        if (part.isMean) {
            std::ranges::for_each(
                part.values, [count = static_cast<float>(peers.count())](float& value) { value /= count; });
        }
    }
}

} // namespace axon
