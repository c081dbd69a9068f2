#pragma once

#include <string>
#include <string_view>

// Numbers as people and spreadsheets spell them.
namespace axon {

// In the form that `parseDouble` takes.
std::string plainSpelling(std::string_view field);

// The decimal marks that a table uses beyond doubt.
class DecimalMarks {
public:
    // Takes each of the table's numbers in turn.
    void note(std::string_view number);
    // Whether its one mark could as well separate thousands, as in "1,000".
    [[nodiscard]] bool isAmbiguous(std::string_view number, char separator) const;

    static constexpr std::string_view ambiguity =
        "is ambiguous: its mark may be decimal or may separate thousands; use one decimal mark throughout, and "
        "none for thousands";

private:
    bool commas_ = false;
    bool points_ = false;
};

} // namespace axon
