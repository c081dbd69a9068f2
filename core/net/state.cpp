#include "core/net/state.hpp"

#include <algorithm>
#include <stdexcept>

namespace axon {

void Snapshot::Writer::rows(std::string_view /*name*/, Rows data) {
    for (size_t row = 0; row < data.count; ++row) {
        out_.insert(out_.end(), data[row].begin(), data[row].end());
    }
}

void Snapshot::Reader::rows(std::string_view /*name*/, Rows data) {
    if (data.length * data.count > in_.size()) {
        throw std::logic_error("a snapshot was restored into something that it was not taken of");
    }
    for (size_t row = 0; row < data.count; ++row) {
        std::copy_n(in_.begin(), data.length, data[row].begin());
        in_ = in_.subspan(data.length);
    }
}

} // namespace axon
