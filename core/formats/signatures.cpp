#include "core/formats/signatures.hpp"

#include "core/formats/error.hpp"

namespace axon {

void refuseKnownBinary(std::string_view start, const std::string& file) {
    const auto refuse = [&](std::string_view signature, const char* cause) {
        if (start.starts_with(signature)) {
            throw InputError({file}, cause);
        }
    };
    constexpr const char* document =
        "this is a workbook, a document or an archive, not plain text; save it as text (a table as CSV)";
    refuse("PK\x03\x04", document);
    refuse("\xD0\xCF\x11\xE0", document);
    refuse("\x1F\x8B", "this file is compressed with gzip; unzip it first");
    refuse("{\\rtf", "this is rich text (RTF); save it as plain text");
    // Our headings are words that could also begin a table's title, but a record's length follows them.
    constexpr size_t headingAndLength = 64;
    if (start.substr(0, headingAndLength).find('\0') != std::string_view::npos) {
        refuse("axon-checkpoint ",
               "this is a checkpoint; open it in the window, or give it to \"axon run\" as --checkpoint");
        refuse("axon-sweep ",
               "these are the finished runs of a sweep; give them to \"axon sweep\" as --checkpoint");
        refuse("axon-autosave ",
               "these are autosaved edits; Recover Work in the window's File menu restores them");
    }
}

} // namespace axon
