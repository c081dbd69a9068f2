#include "core/net/state.hpp"

#include <algorithm>
#include <stdexcept>

namespace axon {

void Snapshot::Writer::bytes(std::span<std::byte> data) {
    out_.insert(out_.end(), data.begin(), data.end());
}

void Snapshot::Reader::bytes(std::span<std::byte> data) {
    if (data.size() > in_.size()) {
        throw std::logic_error("a snapshot was restored into something that it was not taken of");
    }
    std::copy_n(in_.begin(), data.size(), data.begin());
    in_ = in_.subspan(data.size());
}

} // namespace axon
