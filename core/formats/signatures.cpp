#include "core/formats/signatures.hpp"

#include "core/formats/error.hpp"

#include <utility>

namespace axon {

void refuseKnownBinary(std::string_view start, const std::string& file) {
    constexpr const char* document =
        "this is a workbook, a document or an archive, not plain text; save it as text (a table as CSV)";
    constexpr std::pair<std::string_view, const char*> causes[]{
        {"PK\x03\x04", document},
        {"\xD0\xCF\x11\xE0", document},
        {"\x1F\x8B", "this file is compressed with gzip; unzip it first"},
        {"{\\rtf", "this is rich text (RTF); save it as plain text"},
        {"axon-checkpoint ",
         "this is a checkpoint; open it in the window, or give it to \"axon run\" as --checkpoint"},
        {"axon-sweep ", "these are the finished runs of a sweep; give them to \"axon sweep\" as --checkpoint"},
        {"axon-autosave ", "these are autosaved edits; Recover Work in the window's File menu restores them"},
    };
    for (const auto& [signature, cause] : causes) {
        if (start.starts_with(signature)) {
            throw InputError({file}, cause);
        }
    }
}

} // namespace axon
