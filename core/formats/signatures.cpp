#include "core/formats/signatures.hpp"

#include "core/formats/error.hpp"
#include "core/formats/gzip.hpp"
#include "core/formats/text.hpp"
#include "core/formats/weights.hpp"

#include <algorithm>

namespace axon {
namespace {

std::string firstLines(std::string_view start) {
    constexpr size_t enough = 1U << 16U;
    std::string text(start.substr(0, enough));
    return text.erase(0, text.find_first_not_of(" \t\r\n\xEF\xBB\xBF"));
}

} // namespace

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
    constexpr const char* compressed = "this file is compressed, and not with gzip; unpack it first";
    refuse("BZh91AY", compressed);
    refuse("\xFD\x37zXZ", compressed);
    refuse("\x28\xB5\x2F\xFD", compressed);
    refuse("\x93NUMPY", "this is a NumPy array; give it to the Python package, or save it as text");
    refuse("{\\rtf", "this is rich text (RTF); save it as plain text");
    switch (kindOfArchive(start)) {
    case ArchiveKind::Checkpoint:
        throw InputError(
            {file}, "this is a checkpoint; open it in the window, or give it to \"axon run\" as --checkpoint");
    case ArchiveKind::Sweep:
        throw InputError({file},
                         "these are the finished runs of a sweep; give them to \"axon sweep\" as --checkpoint");
    case ArchiveKind::Autosave:
        throw InputError({file},
                         "these are autosaved edits; Recover Work in the window's File menu restores them");
    case ArchiveKind::None:
        break;
    }
}

std::string startOfFile(const std::filesystem::path& file) {
    try {
        return std::string(GzipReader(file, UINT64_MAX).next());
    } catch (const InputError&) {
        return {};
    }
}

ArchiveKind kindOfArchive(std::string_view start) {
    // A heading could also begin a table's title, but in an archive a record's length follows it.
    constexpr size_t headingAndLength = 64;
    for (const auto& [heading, kind] : {std::pair("axon-checkpoint ", ArchiveKind::Checkpoint),
                                        {"axon-sweep ", ArchiveKind::Sweep},
                                        {"axon-autosave ", ArchiveKind::Autosave}}) {
        if (start.starts_with(heading) && start.find('\0') < headingAndLength) {
            return kind;
        }
    }
    return ArchiveKind::None;
}

TomlKind kindOfToml(std::string_view start) {
    const std::string text = firstLines(start);
    for (size_t begin = 0, end = 0; begin < text.size(); begin = end + 1) {
        end = std::min(text.find_first_of("\r\n", begin), text.size());
        const std::string_view line = trimmed(std::string_view(text).substr(begin, end - begin));
        const size_t equals = line.find('=');
        std::string_view key = equals == std::string_view::npos ? "" : trimmed(line.substr(0, equals));
        key.remove_prefix(key.starts_with('\'') || key.starts_with('"') ? 1 : 0);
        if (key == "algorithm" || line.starts_with("[[layer]]")) {
            return TomlKind::Model;
        }
        const bool isPath = key.find_first_of(":,;\t") == std::string_view::npos &&
                            (key.starts_with("Layer.") || key.starts_with("Path.") || key.starts_with("Prjn."));
        if (key == "Sel" || isPath) {
            return TomlKind::Sheet;
        }
    }
    return TomlKind::None;
}

bool beginsLikeWeights(std::string_view start) {
    const std::string text = firstLines(start);
    return text.starts_with('{') &&
           (text.find("\"Layers\"") != std::string::npos || text.find(weightsFormatKey) != std::string::npos);
}

} // namespace axon
