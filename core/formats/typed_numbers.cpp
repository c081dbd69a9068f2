#include "core/formats/typed_numbers.hpp"

#include "core/formats/text.hpp"

#include <algorithm>

namespace axon {
namespace {

// Whether the one mark in a number could separate thousands, as in "1,000" or "12.500".
bool couldBeThousands(std::string_view number) {
    number.remove_prefix(std::min(number.find_first_of("0123456789.,"), number.size()));
    const size_t mark = number.find_first_of(".,");
    return mark >= 1 && mark <= 3 && number.size() == mark + 4 && number[0] != '0' &&
           number.find_first_of("eE") == std::string_view::npos;
}

} // namespace

std::string plainSpelling(std::string_view field) {
    constexpr std::string_view minusSign = "\u2212";
    field = trimmed(field);
    std::string text =
        field.starts_with(minusSign) ? "-" + std::string(field.substr(minusSign.size())) : std::string(field);
    if (equalIgnoringCase(text, "true") || equalIgnoringCase(text, "false")) {
        return text.size() == 4 ? "1" : "0";
    }
    std::ranges::replace(text, ',', '.');
    return text;
}

void DecimalMarks::note(std::string_view number) {
    if (!couldBeThousands(number)) {
        commas_ = commas_ || number.find(',') != std::string_view::npos;
        points_ = points_ || number.find('.') != std::string_view::npos;
    }
}

bool DecimalMarks::isAmbiguous(std::string_view number, char separator) const {
    if (!couldBeThousands(number)) {
        return false;
    }
    if (number.find('.') != std::string_view::npos) {
        return commas_ && !points_;
    }
    return points_ || !(commas_ || separator == ';');
}

} // namespace axon
