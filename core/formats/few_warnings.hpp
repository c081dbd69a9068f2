#pragma once

#include "core/formats/error.hpp"

namespace axon {

// Warnings of one kind, of which a file may give any number. Past the first few they are only counted.
class FewWarnings {
public:
    explicit FewWarnings(size_t most = 5) : most_(most) {}

    // `describe` gives the cause, and is not called for a warning that is only counted.
    template <class Describe>
    void add(const Place& place, const Describe& describe) {
        if (count_++ < most_) {
            first_.push_back({place, describe()});
        }
    }

    void appendTo(Warnings& warnings) const {
        warnings.insert(warnings.end(), first_.begin(), first_.end());
        if (count_ > most_) {
            warnings.push_back({{first_.back().place.file},
                                std::to_string(count_ - most_) + " more warnings like these are left out"});
        }
    }

private:
    size_t most_;
    size_t count_ = 0;
    Warnings first_;
};

} // namespace axon
