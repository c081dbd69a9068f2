#include "tests/support/expect.hpp"

#include "core/formats/error.hpp"

#include <fmt/core.h>

namespace axon::test {

std::string findMissingPart(std::string_view text, const std::vector<std::string>& parts) {
    for (const auto& part : parts) {
        if (text.find(part) == std::string_view::npos) {
            return fmt::format("<{}> is not in <{}>", part, text);
        }
    }
    return {};
}

std::string findRefusalFault(const std::function<void()>& action, const std::vector<std::string>& parts) {
    try {
        action();
    } catch (const InputError& error) {
        return findMissingPart(error.what(), parts);
    } catch (const std::exception& error) {
        return fmt::format("it threw <{}>, which is no InputError", error.what());
    }
    return "it was accepted";
}

} // namespace axon::test
