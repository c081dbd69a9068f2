#include "views/window/files/file_kinds.hpp"

#include "core/formats/gzip.hpp"
#include "core/formats/limits.hpp"
#include "core/formats/signatures.hpp"
#include "core/formats/text.hpp"
#include "views/window/recovery/restored_run.hpp"

#include <map>

namespace axon::views {
namespace {

enum class DroppedKind { Model, Weights, Patterns, Sheet };

DroppedKind kindByContent(const std::filesystem::path& file) {
    checkReadable(file, limits::weightsBytes);
    GzipReader reader(file, limits::weightsBytes);
    const std::string start(reader.next().substr(0, 4096));
    const auto has = [&](std::string_view text) { return start.find(text) != std::string::npos; };
    const size_t first = start.find_first_not_of(" \t\r\n\xEF\xBB\xBF");
    if (first != std::string::npos && (start[first] == '{' || start[first] == '[')) {
        return has("\"Layers\"") ? DroppedKind::Weights : DroppedKind::Sheet;
    }
    if (has("[[layer]]")) {
        return DroppedKind::Model;
    }
    if (lowerCase(file.extension().string()) == ".txt" || has("_H:") || has("$Name")) {
        return DroppedKind::Patterns;
    }
    throw InputError({file.string()}, "this is not a model (.toml), weights (.wts, .wts.gz), a pattern table "
                                      "(.tsv, .csv, .dat) or a parameter sheet (.params)");
}

DroppedKind kindOf(const std::filesystem::path& file) {
    static const std::map<std::string, DroppedKind> byExtension{
        {".toml", DroppedKind::Model},   {".wts", DroppedKind::Weights},  {".tsv", DroppedKind::Patterns},
        {".csv", DroppedKind::Patterns}, {".dat", DroppedKind::Patterns}, {".params", DroppedKind::Sheet}};
    if (std::error_code ignored; is_directory(file, ignored)) {
        return DroppedKind::Model;
    }
    const bool isZipped = equalIgnoringCase(file.extension().string(), ".gz");
    const auto found = byExtension.find(lowerCase((isZipped ? file.stem() : file).extension().string()));
    if (found != byExtension.end() && found->second == DroppedKind::Model &&
        kindOfToml(GzipReader(file, limits::modelBytes).next()) == TomlKind::Sheet) {
        return DroppedKind::Sheet;
    }
    return found == byExtension.end() ? kindByContent(file) : found->second;
}

} // namespace

bool couldBeImported(const std::filesystem::path& file) {
    try {
        checkReadable(file, limits::tableBytes);
        const std::string start = startOfFile(file);
        refuseKnownBinary(start, {});
        return !start.empty() && start.find("_H:") == std::string::npos &&
               start.find("]<") == std::string::npos && !beginsLikeWeights(start) &&
               kindOfToml(start) == TomlKind::None;
    } catch (const InputError&) {
        return false;
    }
}

FileChange sortByKind(const Paths& files) {
    FileChange change;
    std::map<DroppedKind, std::filesystem::path> firsts;
    for (const auto& file : files) {
        if (isCheckpoint(file)) {
            throw InputError({file.string()}, "a checkpoint brings its own files, so open it alone");
        }
        const DroppedKind kind = kindOf(file);
        if (const auto [first, isFirst] = firsts.emplace(kind, file); !isFirst && kind != DroppedKind::Sheet) {
            throw InputError({file.string()}, "is of the same kind as " + first->second.filename().string() +
                                                  ", and only one of them can be used at a time");
        }
        if (kind == DroppedKind::Model) {
            change.model = file;
        } else if (kind == DroppedKind::Weights) {
            change.weights = file;
        } else if (kind == DroppedKind::Patterns) {
            change.patterns = file;
        } else {
            change.sheets.push_back(file);
        }
    }
    return change;
}

} // namespace axon::views
