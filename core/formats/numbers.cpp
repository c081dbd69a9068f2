#include "core/formats/numbers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <limits>

namespace axon {
namespace {

std::string_view withoutPlus(std::string_view text) {
    return text.starts_with('+') && !text.starts_with("+-") ? text.substr(1) : text;
}

// For a well-formed number that is out of range: whether it is too large rather than too small.
bool isHuge(std::string_view text) {
    const size_t mark = text.find_first_of("eE");
    const std::string_view digits = text.substr(0, mark);
    const auto point = static_cast<int64_t>(std::min(digits.find('.'), digits.size()));
    const auto leading = static_cast<int64_t>(digits.find_first_of("123456789"));
    if (mark == std::string_view::npos) {
        return leading < point;
    }
    const auto exponent = parseInteger(text.substr(mark + 1));
    return exponent ? *exponent > leading - point : text[mark + 1] != '-';
}

template <class Real>
std::optional<Real> parseReal(std::string_view text) {
    text = withoutPlus(text);
    Real value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error == std::errc::invalid_argument || end != text.data() + text.size()) {
        return std::nullopt;
    }
    if (error == std::errc::result_out_of_range) {
        value = isHuge(text) ? std::numeric_limits<Real>::infinity() : 0;
        return text.starts_with('-') ? -value : value;
    }
    return value;
}

} // namespace

std::optional<double> parseDouble(std::string_view text) {
    return parseReal<double>(text);
}

std::optional<float> parseFloat(std::string_view text) {
    return parseReal<float>(text);
}

std::optional<int64_t> parseInteger(std::string_view text) {
    text = withoutPlus(text);
    int64_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    return error == std::errc{} && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

std::string formatNumber(double value) {
    return fmt::format("{}", value);
}

std::string formatNumber(float value) {
    return fmt::format("{}", value);
}

std::string formatBytes(uint64_t bytes) {
    constexpr std::array units{"bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"};
    auto amount = static_cast<double>(bytes);
    size_t unit = 0;
    for (; amount >= 1024; ++unit) {
        amount /= 1024;
    }
    return fmt::format("{:.4g} {}", amount, units.at(unit));
}

} // namespace axon
