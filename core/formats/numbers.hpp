#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

// Numbers to and from text, the same in every locale.
namespace axon {

// The whole text must be one decimal number, "NaN" or "Inf". What is too large for the type becomes infinite,
// and what is too small becomes 0.
std::optional<double> parseDouble(std::string_view text);
std::optional<float> parseFloat(std::string_view text);
// Decimal digits with an optional sign, within range.
std::optional<int64_t> parseInteger(std::string_view text);

// The shortest text that reads back as the same value.
std::string formatNumber(double value);
std::string formatNumber(float value);

// "512 MiB", "1.5 GiB".
std::string formatBytes(uint64_t bytes);

} // namespace axon
