#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace axon {

// Where a piece of input came from. `file` may also name an option, such as "--set"; 0 is "unknown".
struct Place {
    std::string file;
    int line = 0;
    int column = 0;

    // "model.toml:12:3: cause", leaving out what is unknown.
    [[nodiscard]] std::string describe(std::string_view cause) const;
    bool operator==(const Place&) const = default;
};

// A fault in what the user gave us: exit status 2. Any other exception is exit status 1.
class InputError : public std::runtime_error {
public:
    InputError(Place place, std::string cause);

    [[nodiscard]] const Place& place() const { return place_; }
    [[nodiscard]] const std::string& cause() const { return cause_; }

private:
    Place place_;
    std::string cause_;
};

struct Warning {
    Place place;
    std::string cause;

    [[nodiscard]] std::string message() const { return place.describe(cause); }
    bool operator==(const Warning&) const = default;
};
using Warnings = std::vector<Warning>;

template <class Items>
std::vector<std::string> listNames(const Items& items) {
    std::vector<std::string> names;
    names.reserve(items.size());
    for (const auto& item : items) {
        names.emplace_back(item.name);
    }
    return names;
}

// The end of a message about an unknown name: `; did you mean "Gi"?`, or nothing if there are no candidates.
std::string suggestion(std::string_view unknown, const std::vector<std::string>& candidates);

} // namespace axon
